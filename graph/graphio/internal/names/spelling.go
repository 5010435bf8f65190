package names

import (
	"slices"
	"unicode"
	"unicode/utf8"
)

// accents gives, for a combining mark, the Latin letters that take it and the
// single characters that they then make.
var accents = map[rune]struct{ plain, accented []rune }{
	'\u0300': {[]rune("aeiouünâăêôơưy"), []rune("àèìòùǜǹầằềồờừỳ")},
	'\u0301': {[]rune("aeiouyclnrszügåæøâăêôơư"), []rune("áéíóúýćĺńŕśźǘǵǻǽǿấắếốớứ")},
	'\u0302': {[]rune("aeioucghjswyạẹọ"), []rune("âêîôûĉĝĥĵŝŵŷậệộ")},
	'\u0303': {[]rune("anoiuâăeêôơưy"), []rune("ãñõĩũẫẵẽễỗỡữỹ")},
	'\u0304': {[]rune("aeiouüäȧæǫ"), []rune("āēīōūǖǟǡǣǭ")},
	'\u0306': {[]rune("aegiouạ"), []rune("ăĕğĭŏŭặ")},
	'\u0307': {[]rune("cegz"), []rune("ċėġż")},
	'\u0308': {[]rune("aeiouy"), []rune("äëïöüÿ")},
	'\u0309': {[]rune("aâăeêioôơuưy"), []rune("ảẩẳẻểỉỏổởủửỷ")},
	'\u030a': {[]rune("au"), []rune("åů")},
	'\u030b': {[]rune("ou"), []rune("őű")},
	'\u030c': {[]rune("cdelnrstzaiouügkʒjh"), []rune("čďěľňřšťžǎǐǒǔǚǧǩǯǰȟ")},
	'\u031b': {[]rune("ou"), []rune("ơư")},
	'\u0323': {[]rune("aeioơuưy"), []rune("ạẹịọợụựỵ")},
	'\u0326': {[]rune("st"), []rune("șț")},
	'\u0327': {[]rune("cgklnrst"), []rune("çģķļņŗşţ")},
	'\u0328': {[]rune("aeiuo"), []rune("ąęįųǫ")},
}

// usualSpelling makes names equal that nobody can tell apart on a screen. It
// joins Latin letters with their accents, which macOS stores apart, and turns
// the no-break spaces of web pages into plain ones.
func usualSpelling(name string) string {
	if utf8.RuneCountInString(name) == len(name) {
		return name
	}
	letters := make([]rune, 0, len(name))
	for _, r := range name {
		if r == '\u00a0' {
			r = ' '
		}
		if last := len(letters) - 1; last >= 0 {
			if joined, ok := withAccent(letters[last], r); ok {
				letters[last] = joined
				continue
			}
		}
		letters = append(letters, r)
	}
	return string(letters)
}

func withAccent(letter, mark rune) (rune, bool) {
	accent := accents[mark]
	switch i := slices.Index(accent.plain, unicode.ToLower(letter)); {
	case i < 0:
		return 0, false
	case unicode.IsUpper(letter):
		return unicode.ToUpper(accent.accented[i]), true
	default:
		return accent.accented[i], true
	}
}
