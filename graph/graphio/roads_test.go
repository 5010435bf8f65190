package graphio_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/graph/graphio"
)

func TestDirectionsOfRows(t *testing.T) { check(t, graphio.EdgeList, goodDirections, badDirections) }
func TestNamedEnds(t *testing.T)        { check(t, graphio.EdgeList, goodEnds, nil) }
func TestLengths(t *testing.T)          { check(t, graphio.EdgeList, goodLengths, badLengths) }
func FuzzRoadTables(f *testing.F)       { fuzz(f, graphio.EdgeList, goodDirections, badDirections) }

const (
	pgRouting     = "id,source,target,cost,reverse_cost\n1,10,20,4,4\n2,20,30,-1,5\n"
	osm2pgrouting = "gid,length,length_m,source,target,cost,reverse_cost,cost_s,reverse_cost_s,one_way,oneway\n" +
		"1,2,200,10,20,2,2,7,8,0,UNKNOWN\n2,3,300,20,30,3,-3,9,-9,1,YES\n"
	aequilibrae = "link_id,a_node,b_node,direction,distance,travel_time_ab,travel_time_ba\n1,10,20,0,4,6,7\n2,30,20,-1,2,,3\n"
	oneWay      = "u,v,oneway,length\n10,20,no,4\n20,30,yes,3\n"
	bothWays    = "10>20:4 20>10:4 20>30:3"
)

var goodDirections = []good{
	{name: "two costs", text: pgRouting, want: "10>20:4 20>10:4 30>20:5"},
	{name: "two costs, unweighted", text: pgRouting, want: "10>20 20>10 30>20", opt: unweighted},
	{name: "two costs, undirected", text: pgRouting, want: "10-20:4 20-30:5", opt: undirected},
	{name: "two costs, as written", text: pgRouting, want: "10>20:4 30", opt: directed},
	{name: "two costs, negative allowed", text: pgRouting, want: "10>20:4 20>10:4 30>20:5", opt: allowNegative},
	{name: "two costs, no guess", text: "source,target,cost,rcost\na,b,4,5\n", want: "a>b:4", opt: graphio.ReverseWeightColumn("none")},
	{name: "two costs before a length", text: osm2pgrouting, want: "10>20:2 20>10:2 20>30:3"},
	{name: "two other costs", text: osm2pgrouting, want: "10>20:7 20>10:8 20>30:9", opt: graphio.WeightColumn("cost_s")},
	{name: "a length beside two costs", text: osm2pgrouting, want: "10>20:200 20>10:200 20>30:300", opt: graphio.WeightColumn("length_m")},
	{name: "chosen way back", text: "from,to,km,down\na,b,4,2\n", want: "a>b:4 b>a:2", opt: graphio.ReverseWeightColumn("down")},
	{name: "way back by position", text: "a b 4 2\nb c 3 -1\n", want: "a>b:4 b>a:2 b>c:3", opt: graphio.ReverseWeightColumn("4")},
	{name: "way back without a partner", text: "source,target,length,reverse_cost\na,b,4,2\n", want: "a>b:4 b>a:2", needs: "ReverseWeightColumn", opt: graphio.ReverseWeightColumn("reverse_cost")},

	{name: "signed", text: aequilibrae, want: "10>20:4 20>10:4 20>30:2", note: `directions from column "direction"`},
	{name: "signed, with two times", text: aequilibrae, want: "10>20:6 20>10:7 20>30:3", opt: graphio.WeightColumn("travel_time_ab")},
	{name: "signed, two lengths, undirected", text: "a_node,b_node,direction,km_ab,km_ba\n1,2,0,5,4\n2,3,1,2,0\n", want: "1-2:4 2-3:2", opt: undirected},
	{name: "signed, as written", text: aequilibrae, want: "10>20:4 30>20:2", opt: directed},
	{name: "signed, no guess", text: aequilibrae, want: "10>20:4 30>20:2", opt: graphio.DirectionColumn("none")},
	{name: "links, none backward", text: "link_id,a_node,b_node,direction,distance\n1,10,20,0.0,4\n2,20,30,1.0,3\n", want: bothWays},
	{name: "links, both ways far down", text: "a_node,b_node,direction\n" + strings.Repeat("1,2,1\n", 300) + "2,3,0\n", want: "1>2 2>3 3>2"},
	{name: "parallel links", text: "a_node,b_node,direction,distance\n1,2,0,4\n2,1,0,9\n", want: "1-2:4"},
	{name: "directions in words", text: "from,to,Direction,km\n10,20,Both ways,4\n20,30,one-way,3\n", want: bothWays},
	{name: "GTFS", text: "from_stop_id,to_stop_id,direction_id,seconds\na,b,0,4\nb,c,1,3\n", want: "a>b:4 b>c:3"},
	{name: "directions of a bus line", text: "from,to,direction,minutes\na,b,0,4\nb,c,1,3\n", want: "a>b:4 b>c:3", needs: "DirectionColumn", opt: graphio.DirectionColumn("none")},
	{name: "signs of an effect", text: "source,target,direction\na,b,1\nb,c,-1\n", want: "a>b b>c", needs: "DirectionColumn", opt: graphio.DirectionColumn("none")},
	{name: "chosen directions", text: "from,to,flow,km\n10,20,0,4\n30,20,-1,3\n", want: bothWays, opt: graphio.DirectionColumn("flow")},
	{name: "directions by position", text: "10 20 no 4\n20 30 yes 3\n", want: bothWays, opt: graphio.DirectionColumn("3")},

	{name: "one way", text: oneWay, want: bothWays},
	{name: "one way, as tagged", text: "u,v,oneway,length\n10,20,,4\n30,20,-1,3\n", want: bothWays},
	{name: "one way, as Postgres says", text: "u,v,one_way,length\n10,20,f,4\n20,30,t,3\n", want: bothWays},
	{name: "one way, as Geofabrik says", text: "u,v,oneway,length\n10,20,B,4\n30,20,T,3\n", want: bothWays},
	{name: "one way is no weight", text: "from,to,oneway\na,b,0\nb,c,1\n", want: "a>b b>a b>c"},
	{name: "two ways", text: "from,to,two_way,length\n10,20,TRUE,4\n20,30,FALSE,3\n", want: bothWays},
	{name: "OSMnx", text: "u,v,key,osmid,oneway,length\n1,2,0,7,False,4\n2,1,0,7,False,5\n2,3,0,8,True,3\n", want: "1>2:4 2>1:5 2>3:3"},
	{name: "both arcs listed", text: "u,v,oneway,length\n1,2,False,4\n2,3,True,3\n2,1,False,5\n", want: "1>2:4 2>1:5 2>3:3", note: "a row for each"},
	{name: "one parallel street", text: "u,v,oneway,length\n1,2,no,4\n2,1,no,9\n2,3,no,1\n3,4,no,1\n", want: "1-2:4 2-3 3-4"},
	{name: "letters, both ways far down", text: "u,v,oneway\n" + strings.Repeat("1,2,F\n", 250) + "3,2,T\n3,4,B\n", want: "1>2 2>3 3>4 4>3"},
	{name: "one way, far down", text: "u,v,length,oneway\n" + strings.Repeat("10,20,4,\n", 250) + "20,30,3,yes\n", want: bothWays},
	{name: "undirected, far down", text: "source,target,type\n" + strings.Repeat("a,b,Directed\n", 250) + "b,c,Undirected\n", want: "a>b b>c c>b"},
	{name: "directions in unknown words", text: "from,to,direction\na,b,单向\nb,c,双向\n", want: "a>b b>c", needs: "DirectionColumn", opt: graphio.DirectionColumn("none")},
	{name: "points of the compass", text: "from,to,direction\na,b,N\nb,c,SW\n", want: "a>b b>c"},
	{name: "ways under another heading", text: "from,to,km,sentido\n10,20,4,both\n20,30,3,oneway\n", want: bothWays, needs: "DirectionColumn", opt: graphio.DirectionColumn("sentido")},
	{name: "a column for each way", text: "source,target,length,car_forward,car_backward\n10,20,4,Residential,Residential\n20,30,3,Primary,Forbidden\n", want: bothWays, needs: "DirectionColumn", opt: graphio.DirectionColumn("car_forward")},
	{name: "columns for each way of two modes", want: bothWays, needs: "DirectionColumn", opt: graphio.DirectionColumn("car_forward"),
		text: "source,target,length,car_forward,car_backward,bike_forward,bike_backward\n10,20,4,1,1,2,2\n20,30,3,3,0,2,2\n"},
	{name: "one way in another language", text: "von,nach,km,einbahn\n10,20,4,nein\n20,30,3,ja\n", want: bothWays, needs: "DirectionColumn", opt: graphio.DirectionColumn("einbahn")},
	{name: "one way as 0 and 1", text: "from,to,length,sens_unique\n10,20,4,0\n20,30,3,1\n", want: bothWays, needs: "DirectionColumn", opt: graphio.DirectionColumn("sens_unique")},
	{name: "0 and 1 as the only other column", text: "from,to,closed\na,b,0\nb,c,1\n", want: "a>b:0 b>c", needs: "WeightColumn", opt: graphio.WeightColumn("closed")},
	{name: "closed, far down", text: "from,to,km,closed\n" + strings.Repeat("a,b,4,\n", 250) + "b,c,3,True\n", want: "a>b:4 b>c:3", needs: "DirectionColumn", opt: graphio.DirectionColumn("none")},
	{name: "yes and no among other words", text: "from,to,km,reply\n" + strings.Repeat("a,b,4,no\n", 250) + "b,c,3,later\n", want: "a>b:4 b>c:3"},
	{name: "OSMnx without its ids", text: "u,v,oneway,reversed,bridge,length\n10,20,False,False,yes,4\n20,30,True,True,,3\n", want: bothWays},
	{name: "a reversible road", text: "source,target,cost,reverse_cost,one_way\n1,2,4,-4,1\n2,3,5,5,3\n", want: "1>2:4 2>3:5 3>2:5"},
	{name: "GMNS", text: "link_id,from_node_id,to_node_id,directed,dir_flag,length\n1,10,20,false,1,4\n2,20,30,,-1,3\n", want: bothWays},
}

var badDirections = []bad{
	{name: "unknown word", text: oneWay + "30,40,maybe,1\n", want: `line 4: "maybe" in column "oneway"`},
	{name: "unknown sign", text: aequilibrae + "3,30,40,7,1,1,1\n", want: `line 4: "7" in column "direction"`},
	{name: "unknown words for each way", text: "u,v,auto_fwd,auto_bwd\n1,2,frei,gesperrt\n", want: "a mark for no edge then closes a way"},
	{name: "no way back", text: pgRouting + "3,30,40,2,\n", want: `line 4: column "reverse_cost" has no weight`},
	{name: "unknown column", text: oneWay, want: `no column "way"`, opt: graphio.DirectionColumn("way")},
	{name: "vertices as directions", text: oneWay, want: "holds vertices", opt: graphio.DirectionColumn("u")},
	{name: "only a way back", text: "from,to,back\na,b,2\n", want: "none for the way there", opt: graphio.ReverseWeightColumn("back")},
}

func roads(ends string) string {
	return "road,lanes," + ends + ",length\nMill Lane,2,10,20,4\nPond Row,1,20,30,3\n"
}

const twoRoads = "10>20:4 20>30:3"

var goodEnds = []good{
	{name: "numbered", text: roads("node1,node2"), want: twoRoads, note: `from column "node1"`},
	{name: "letters", text: roads("u,v"), want: twoRoads},
	{name: "letters out of order", text: roads("v,u"), want: twoRoads, needs: "EndColumns", opt: graphio.EndColumns("v", "u")},
	{name: "lettered", text: roads("a_node,b_node"), want: twoRoads},
	{name: "run together", text: roads("FNODE,TNODE"), want: twoRoads},
	{name: "from and to", text: roads("from_x,to_x"), want: twoRoads},
	{name: "to before from", text: roads("StopTo,StopFrom"), want: "20>10:4 30>20:3"},
	{name: "a geometry is no end", text: "WKT,Type_id,SHAPE_Leng,a,z\n\"LINESTRING (0 0,0 30)\",1,30.0,x,y\n", want: "x>y:30", needs: "EndColumns", opt: graphio.EndColumns("a", "z")},
	{name: "rows that describe things", text: "nome,tipo,km\nLapa,rua,4\nSé,rua,3\n", want: "Lapa>rua:4 Sé>rua:3", needs: "EndColumns", opt: graphio.EndColumns("nome", "tipo")},
	{name: "a header in unknown words", text: "mistä,minne,suhde\nAna,Bia,amiga\nBia,Caio,colega\n", want: "Ana>Bia Bia>Caio", needs: "EndColumns", opt: graphio.EndColumns("mistä", "minne")},
	{name: "two unknown words", text: "mistä,minne\nAna,Bia\nBia,Caio\n", want: "Ana>Bia Bia>Caio", needs: "EndColumns", opt: graphio.EndColumns("mistä", "minne")},
	{name: "two unknown words over edges apart", text: "mistä,minne\nAna,Bia\nCaio,Dora\n", want: "Ana>Bia Caio>Dora", needs: "EndColumns", opt: graphio.EndColumns("mistä", "minne")},
	{name: "a first edge that joins far down", text: "Ana,Bia\n" + strings.Repeat("Caio,Dora\n", 250) + "Dora,Ana\n", want: "Ana>Bia Caio>Dora Dora>Ana"},
	{name: "psql", text: " source | target | cost\n--------+--------+------\n     10 |     20 |    4\n     20 |     30 |    3\n(2 rows)\n\n", want: twoRoads},
	{name: "Markdown", text: "| from | to | km |\n|---|:--|--:|\n| 10 | 20 | 4 |\n| 20 | 30 | 3 |\n", want: twoRoads},
	{name: "a sparse matrix", text: "row,col,data\n10,20,4\n20,30,3\n", want: twoRoads},
	{name: "among words", text: "road,from_town,to_town\nMill Lane,a,b\nPond Row,b,c\n", want: "a>b b>c"},
	{name: "after numbers", text: "speed,lanes,u,v\n1,2,10,20\n2,1,20,30\n", want: "10>20 20>30", needs: "Unweighted", opt: unweighted},
	{name: "source of the data", text: "source,node1,node2\nsurvey,a,b\n", want: "a>b"},
	{name: "times are no ends", text: "user,item,start_time,end_time\na,b,1,2\nc,d,2,3\n", want: "a>b c>d"},
	{name: "properties of the ends", text: "caller,callee,from_city,to_city,n\na,b,x,y,1\nb,c,y,z,1\n", want: "a>b b>c", needs: "Unweighted", opt: unweighted},
}

func lengths(name string) string { return "from,to,line," + name + "\nA,B,Red,4\nB,C,Red,3\n" }

const twoLengths = "A>B:4 B>C:3"

func TestUsualNamesOfLengths(t *testing.T) {
	for _, name := range []string{"minutes", "d", "km", "time", "seconds", "length_m", "distance:float", "TravelTime", "Shape_Leng", "Time (min)"} {
		assert.Equal(t, twoLengths, show(mustRead(t, lengths(name))), name)
	}
	for _, name := range []string{"year", "timestamp", "departure_time", "time_id"} {
		f := mustRead(t, lengths(name))
		assert.Equal(t, "A>B B>C", show(f), name)
	}
}

var goodLengths = []good{
	{name: "two lengths", text: "from,to,km,minutes\nA,B,4,9\nB,C,3,9\n", want: twoLengths, needs: "WeightColumn", opt: graphio.WeightColumn("km")},
	{name: "a length beside the weight", text: "from,to,weight,minutes\nA,B,4,9\nB,C,3,9\n", want: twoLengths},
	{name: "a length that is no number", text: "from,to,duration\nA,B,0:04:00\n", want: "A>B", needs: "Unweighted", opt: unweighted},
	{name: "times under a header", text: "from,to,time\nA,B,1600000000\n", want: "A>B"},
	{name: "years as times", text: "from,to,kind,time\nA,B,x,1999\n", want: "A>B", needs: "Unweighted", opt: unweighted},
	{name: "times in column 3", text: "1 2 1600000000\n2 3 1600000500\n", want: "1>2 2>3", needs: "Unweighted", opt: unweighted},
	{name: "numbers under an unknown heading", text: "起点,终点,方向,距离\nA,B,南,4\nB,C,西,3\n", want: twoLengths, needs: "WeightColumn", opt: graphio.WeightColumn("距离")},
	{name: "units under an unknown heading", text: "from,to,percurso\nA,B,4.5 km\nB,C,3 km\n", want: "A>B B>C", needs: "Unweighted", opt: unweighted},
	{name: "positions and no length", text: "from,to,x,y\nA,B,4,9\nB,C,3,9\n", want: "A>B B>C", needs: "Unweighted", opt: unweighted},
	{name: "numbers far down", text: "from,to,rua,custo\n" + strings.Repeat("A,B,x,\n", 250) + "B,C,y,3\n", want: "A>B B>C", needs: "Unweighted", opt: unweighted},
	{name: "a length far down", text: "from,to,min_transfer_time\n" + strings.Repeat("A,B,\n", 250) + "B,C,3\n", want: "A>B B>C", needs: "Unweighted", opt: unweighted},
	{name: "a length that never comes", text: "from,to,min_transfer_time\nA,B,\n", want: "A>B"},
	{name: "a time that may be a moment", text: "from,to,time_to_stop\nA,B,4\nB,C,3\n", want: twoLengths, needs: "WeightColumn", opt: graphio.WeightColumn("time_to_stop")},
	{name: "an index that is no id", text: "from,to,cost_index\nA,B,4\nB,C,3\n", want: twoLengths},
	{name: "dates", text: "from,to,time,street\nA,B,2024-01-31 10:00,5th Avenue\n", want: "A>B"},
	{name: "large lengths", text: "1 2 1600000000\n2 3 5\n", want: "1>2:1600000000 2>3:5", silent: "times"},

	{name: "marks", text: "from,to,km\nA,B,\nA,C,na\nA,D,-1.0\nB,C,3\n", want: "A B>C:3 D", opt: graphio.NoEdge("", "NA", "-1")},
	{name: "marks without a header", text: "a b 99\nb c x\nc d 2\n", want: "a b c>d:2", opt: graphio.NoEdge("99", "x")},
	{name: "mark in the first row", text: "a,b,\nb,c,2\n", want: "a b>c:2", opt: graphio.NoEdge("")},

	{name: "grouped", text: "from,to,km\nA,B,\"1,250.5\"\nB,C,\"2,000\"\nC,D,0.5\n", want: "A>B:1250.5 B>C:2000 C>D:0.5"},
	{name: "grouped by points", text: "A;B;2.000\nB;C;1.250,5\nC;D;1,250\n", want: "A>B:2000 B>C:1250.5 C>D:1.25"},
	{name: "grouped otherwise", text: "A;B;1\u00a0250,5\nB;C;1'250\nC;D;1 250 000\n", want: "A>B:1250.5 B>C:1250 C>D:1.25e+06"},

	{name: "ids as floats", text: "source,target,weight\n1,2.0,4\n2,3.0,3\n", want: "1>2:4 2>3:3", note: `"2.0" taken as whole`},
	{name: "ids with exponents", text: "1,1e+05\n100000,007\n7,1\n", want: "100000>007 1>100000 7>1", note: "different vertices"},
	{name: "all ids as floats", text: "1.0 2.0\n2.0 3.0\n", want: "1.0>2.0 2.0>3.0"},
	{name: "versions", text: "1 1.0\n1.0 1.1\n", want: "1.0>1.1 1>1.0", note: "different vertices"},
}

var badLengths = []bad{
	{name: "gap in the first row", text: "from,to,minutes\nA,B,\nB,C,3\n", want: `line 2: column "minutes" has no weight`},
	{name: "gap under an unusual name", text: "town,village,toll\nA,B,NA\nB,C,3\n", want: `line 2: "NA" is no weight`},
	{name: "word in the first row", text: "from,to,line,km\nA,B,x,far\nB,C,x,3\n", want: `line 2: "far" is no weight`},
	{name: "mark that groups and does not", text: "A;B;1,250.5\nB;C;2,5\n", want: "line 2: the decimal mark"},
	{name: "grouping shown too late", text: strings.Repeat("A;B;1.250\n", 300) + "B;C;1.250,5\n", want: `line 1: "1.250" may be`},
	{name: "error for a vertex", text: "a,b\n#N/A,c\n", want: "line 2: \"#N/A\" is a spreadsheet's error"},
}

func TestRefusedMarkGetsTheFileRead(t *testing.T) {
	for text, want := range map[string]string{
		",A,B,C\nA,0,4,-1\nB,4,0,3\nC,-1,3,0\n": "A>B:4 B>A:4 B>C:3 C>B:3",
		",A,B,C\nA,x,4,x\nB,4,x,3\nC,x,3,x\n":   "A>B:4 B>A:4 B>C:3 C>B:3",
		"-1 4 -1\n4 -1 3\n-1 3 -1\n":            "1>2:4 2>1:4 2>3:3 3>2:3",
		"from,to,km\nA,B,\nB,C,3\n":             "A B>C:3",
		",A,B,C\nA,0,0,\nB,,0,3\nC,1,,0\n":      "B>C:3 C>A",
		"A B NA\nB C 3\n":                       "A B>C:3",
		"p sp 3 2\na 1 2 -1\na 2 3 3\n":         "1 2>3:3",
	} {
		_, err := graphio.Read(strings.NewReader(text))
		var fault *graphio.Error
		require.ErrorAs(t, err, &fault, text)
		require.NotNil(t, fault.Mark, text)
		assert.Equal(t, want, show(mustRead(t, text, graphio.NoEdge(*fault.Mark))), text)
	}
}

func TestMarksAddUpAndHoldWithoutWeights(t *testing.T) {
	f := mustRead(t, "a b -1\nb c 99\nc d 2\n", graphio.NoEdge("-1"), graphio.NoEdge("99"), unweighted)
	assert.Equal(t, "a b c>d", show(f))
}
