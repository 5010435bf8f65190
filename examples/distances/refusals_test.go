package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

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
