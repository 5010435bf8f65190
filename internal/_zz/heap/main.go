package main
import ("os";"runtime";"runtime/pprof"
"github.com/distenum/distenum/apsd"
"github.com/distenum/distenum/enum"
"github.com/distenum/distenum/graph/gen")
func main(){
 runtime.MemProfileRate=4096
 g:=gen.Weighted[int64](gen.Mesh(264346,1),1,1000,1)
 e,_:=apsd.New(g,enum.Sorted(),enum.NoSelf(),enum.Unordered())
 for range 367539{e.Next()}
 runtime.GC()
 f,_:=os.Create("/tmp/heap.out"); pprof.WriteHeapProfile(f); f.Close(); e.Next()
}
