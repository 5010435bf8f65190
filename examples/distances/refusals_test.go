package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/examples/internal/cli"
)

// Each file is read right without flags if it has none here. Otherwise it is refused
// with the cause and with the names of those flags, which then give the right answer.
func TestFilesAreReadRightOrRefused(t *testing.T) {
	for kind, c := range map[string]struct{ text, cause, flags, want string }{
		"unknown heading":      {"起点,终点,方向,距离\nA,B,南,2.5\nB,C,西,4\nA,C,西,9\n", "距离", "-weight 距离", "A,C,6.5"},
		"unknown heading, too": {"origem,destino,rua,faixas\nA,B,x,2\nB,C,y,4\n", "faixas", "-unweighted", "A,C,2"},
		"clock times":          {"from,to,time\nA,B,00:04:30\nB,C,00:05:00\n", `column "time"`, "-unweighted", "A,C,2"},
		"units":                {"from,to,distance\nA,B,4.5 km\n", `column "distance"`, "-unweighted", "A,B,1"},
		"a currency":           {"from,to,cost_usd\nA,B,USD 4\nB,C,USD 5\n", "cost_usd", "-unweighted", "A,C,2"},
		"a rate":               {"from,to,cost_per_unit\nA,B,4\nB,C,5\n", "cost_per_unit", "-weight cost_per_unit", "A,C,9"},
		"a unit first":         {"from,to,km_route\nA,B,4\nB,C,5\n", "", "", "A,C,9"},
		"large numbers":        {"from,to,latency_ns\nA,B,1000000000\n", "latency_ns", "-weight latency_ns", "A,B,1000000000"},
		"a time of day":        {"from,to,departure_time\nA,B,08:00:00\n", "", "", "A,B,1"},
		"a cost to return":     {"source,target,cost,return_cost\nA,B,4,5\n", "return_cost", "-reverse-weight return_cost", "B,A,5"},
		"ja and nein":          {"von,nach,km,Einbahn\nA,B,4,J\nB,C,5,N\n", "Einbahn", "-direction-column Einbahn", "C,B,5 B,A,inf"},
		"a word for both":      {"von,nach,km,Richtung\nA,B,4,einfach\nB,C,5,beide\n", "Richtung", "-direction-column none", "C,B,inf"},
		"a label first":        {"Red,A,B,4\nRed,B,C,5\n", "no weight", "-columns 2,3", "A,C,9"},
		"no diagonal":          {",B,C,D\nA,4,9,20\nB,,3,15\nC,,,2\n", "", "", "D,A,9"},
		"gaps and no diagonal": {",A,B,C,D\nA,-,,,\nB,4,-,,\nC,9,3,-,\nD,-,15,2,-\n", "triangle", "-undirected", "A,D,9"},
		"lengths of one rank":  {"origin_id,destination_id,entry_cost,network_cost,total_cost\n1,2,5,100,111\n", "network_cost", "-weight total_cost", "1,2,111"},
		"a bare length":        {"from,to,entry_cost,length,total_cost\n1,2,5,100,111\n", "", "", "1,2,100"},
		"Unix times":           {"1 2 1600000000\n2 3 1600000500\n", "points in time", "-unweighted", "1,3,2"},
		"row numbers":          {"1 7 8 0.5\n2 8 9 1.5\n3 7 9 4\n", `"2,3"`, "-columns 2,3", "7,9,2"},
		"no vertices":          {"WKT,Type_id,SHAPE_Leng,Name\n\"LINESTRING (0 0,0 30)\",1,30.0,Elm\n", "which two", "-columns Type_id,Name", "1,Elm,30"},
		"Cytoscape":            {"interaction,name,selected,p,q\npp,P1 (pp) P2,false,P1,P2\n", "which two", "-columns p,q", "P1,P2,1"},
		"Portuguese":           {"origem,destino,relacao\nAna,Bia,amiga\nBia,Caio,colega\n", "", "", "Ana,Caio,2"},
		"Turkish":              {"kaynak,hedef,ilişki\nAna,Bia,dost\nBia,Caio,eş\n", `"kaynak,hedef"`, "-columns kaynak,hedef", "Ana,Caio,2"},
		"blank at first":       {"from_stop_id,to_stop_id,min_transfer_time\n" + strings.Repeat("A,B,\n", 250) + "B,C,60\n", "min_transfer_time", "-unweighted", "A,C,2"},
		"late B":               {"u,v,oneway\n" + strings.Repeat("1,2,F\n", 250) + "2,3,B\n", "", "", "2,1,inf"},
		"osm4routing":          {"source,target,length,car_forward,car_backward\n1,2,4.5,Residential,Residential\n2,3,1,Primary,Forbidden\n", "car_forward", "-direction-column car_forward", "2,1,4.5 3,2,inf"},
		"osm2pgrouting":        {"source,target,cost,reverse_cost,one_way\n1,2,4,-4,1\n2,3,5,5,3\n3,4,1,1,0\n", "", "", "3,2,5 2,1,inf"},
		"psql":                 {" a | b | cost\n---+---+------\n 1 | 2 |    4\n(1 row)\n", "", "", "1,2,4"},
		"triangle":             {"0,,,\n4,0,,\n9,3,0,\n20,15,2,0\n", "", "", "1,4,9"},
		"triangle with gaps":   {"0,,\n4,0,\n,2,0\n", "triangle", "-undirected", "1,3,6"},
		"zeros and inf":        {",A,B,C\nA,0,0,inf\nB,inf,0,3\nC,inf,inf,0\n", "", "", "A,C,3"},
		"fewer rows":           {",a,b,c,d\na,0,1,5,9\nb,1,0,2,4\n", "", "", "a,d,5"},
		"zones":                {"<NUMBER OF NODES> 2\n<FIRST THRU NODE> 2\n<NUMBER OF LINKS> 1\n1 2 0 4 ;\n", "THRU", "-through-zones", "1,2,4"},
		"a code page":          {"from,to\n\xd3\xf4\xe0,b\n", "not valid text", "-encoding windows-1251", "Уфа,b,1"},
	} {
		if c.flags != "" {
			refusal := distances(c.text, "-")
			assert.Equal(t, cli.ExitFailure, refusal.status, kind)
			assert.Contains(t, refusal.err, c.cause, kind)
			assert.Contains(t, refusal.err, strings.Fields(c.flags)[0], kind)
		}
		assert.Subset(t, distances(c.text, c.flags+" -").rows(t), strings.Fields(c.want), kind)
	}
}

func TestAPointBetweenSemicolonsMayGroupThousands(t *testing.T) {
	assert.Contains(t, distances("Von;Nach;Meter\nA;B;1.250\nB;C;980\n", "-").err, "in the thousands")
	assert.Contains(t, distances("Von;Nach;Meter\nA;B;1.2500\nB;C;2.125\n", "-").rows(t), "A,C,3.375")
}

func TestPlacesUnderAnIDThatCountsTheRowsAreRefused(t *testing.T) {
	places := filepath.Join(t.TempDir(), "places.csv")
	require.NoError(t, os.WriteFile(places, []byte("id,knoten\n1,4\n2,3\n"), 0o666))
	assert.Contains(t, distances("1 2\n2 3\n3 4\n", "-from-file "+places+" -").err, "both name vertices")
}

func TestBetweennessNamesTheEdgeThatItRefuses(t *testing.T) {
	assert.Contains(t, distances("a b 1\nb c 0\n", "-metrics -betweenness -").err, `from "b" to "c" weighs 0`)
}
