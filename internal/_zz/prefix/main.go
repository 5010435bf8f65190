package main
import ("fmt";"os";"runtime";"strings"
"github.com/distenum/distenum/apsd"
"github.com/distenum/distenum/enum"
"github.com/distenum/distenum/graph"
"github.com/distenum/distenum/graph/gen"
"github.com/distenum/distenum/graph/graphio")
func main(){
 f,err:=graphio.ReadFile("/work/shared/graphs/NY.gr.gz",graphio.WithDirection(graph.Undirected)); if err!=nil{panic(err)}
 gs:=[]*graph.Graph[int64]{f.Int,gen.Weighted[int64](f.Int,1,1000,1),gen.Weighted[int64](gen.Mesh(264346,1),1,1000,1)}
 o:=map[string]enum.Option{"N":enum.NoSelf(),"R":enum.Reachable(),"W":enum.RowWise(),"S":enum.Sorted(),"U":enum.Unordered(),"H":enum.NextHops(),"X":enum.StrictHeap(),"D":enum.Within(3000),"C":enum.Closest(10)}
 for i,g:=range gs { for _,name:=range os.Args[1:]{
  var opts []enum.Option
  for _,c:=range strings.Split(name,""){ if o[c]!=nil {opts=append(opts,o[c])}}
  e,_:=apsd.New(g,opts...)
  var a,b runtime.MemStats; runtime.ReadMemStats(&a)
  line:=fmt.Sprintf("g%d %-4s",i,name); worst,wk:=0.0,0
  next:=1
  for k:=1;k<=1000000;k++{ e.Next()
   if k==next { next+=1+next/20; if r:=float64(e.Stats().Bytes)/float64(300*k+65536); r>worst{worst,wk=r,k} }
   if k==10||k==1000||k==30000||k==200000||k==1000000{ s:=e.Stats(); line+=fmt.Sprintf(" | %5.1f st %5.0f B",float64(s.Steps)/float64(k),float64(s.Bytes)/float64(k))}}
  runtime.ReadMemStats(&b)
  s:=e.Stats()
  fmt.Println(line,fmt.Sprintf("| worst %.2f at %d real %.0f delay %d/%d",worst,wk,float64(b.TotalAlloc-a.TotalAlloc)/1e6,s.MaxDelay,s.DelayBound))
 }}
}
