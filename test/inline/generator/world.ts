/** The Go code that all generated programs share: state to disturb, and functions that log and disturb it. */
export const WORLD = `package lib

import (
	"fmt"
	"runtime"
	"strings"
)

type Node struct {
	A, B int
	Flag bool
	Next *Node
}

type Outer struct {
	Node
	Tag string
}

type Linked struct{ *Node }

type Level int8

type Ints []int

type Duo [2]int

type Fault struct{ Code int }

type Number interface{ ~int | ~uint8 | ~float64 }

const Three, Big, Top = 3, uint8(200), Level(2)

var (
	G  int
	GU uint8
	GF float64
	GT string
	GB bool
	GL Level
	GN Node
	GO Outer
	GK Linked
	GP *Node
	GS []int
	GI Ints
	GM map[int]int
	GA any
	GE error
	GH func() int
	GD Duo

	log strings.Builder
)

func (l Level) String() string { return fmt.Sprint("level", int8(l)) }
func (*Fault) Error() string   { return "fault" }
func (n Node) Sum() int        { return n.A + n.B }
func (n *Node) Grow() int      { n.A += 5; return n.A }
func Peek() int                { return G }
func Same[T any](v T) T        { return v }

func Log(values ...any) {
	for _, value := range values {
		switch v := value.(type) {
		case *Node:
			if v != nil {
				value = fmt.Sprint("&", v.A, v.B, v.Flag, v == GP)
			}
		case Node:
			value = fmt.Sprint(v.A, v.B, v.Flag, v.Next == nil)
		case []int:
			value = fmt.Sprint(v, v == nil)
		case func() int:
			value = v()
		}
		fmt.Fprintf(&log, "%T:%v ", value, value)
	}
	log.WriteString("; ")
}

// Tick logs, and changes everything that a program can read.
func Tick[T any](id int, result T) T {
	Log("tick", id)
	G, GU, GF, GT, GB, GL = G+1, GU+100, GF+0.1, GT+"t", !GB, GL+1
	GN.A++
	GO.B++
	GK.A++
	GM[0]++
	GD[0]++
	if GP != nil {
		GP.A++
	}
	if len(GS) > 0 {
		GS[0]++
	}
	return result
}

func Poke(p *int) int {
	*p += 10
	return *p
}

func Ready(n int) chan int {
	ch := make(chan int, 1)
	ch <- n
	return ch
}

func Pair(id int) (int, string) { return Tick(id, G), GT }

func Twin(id int) (int, int) { return Tick(id, G), G }

func Attempt(id int) (int, error) {
	if Tick(id, GB) {
		return G, &Fault{id}
	}
	return G, nil
}

// Total changes the slice that it is given.
func Total[T Number](base T, list ...T) T {
	Log(base, fmt.Sprintf("%#v", list))
	for i, n := range list {
		base += n
		list[i]++
	}
	return base
}

func Failing(id int) (int, *Fault) { return Tick(id, G), nil }

// Run prints a program's log on one line. Which of several run-time errors stopped it is not part of the log.
func Run(id int, program func()) {
	G, GU, GF, GT, GB, GL = 1, 250, 0.1, "g", true, 1
	GN, GO, GK, GP = Node{A: 2}, Outer{Node: Node{B: 3}}, Linked{&Node{A: 4}}, &Node{A: 1, Next: &Node{B: 7}}
	GS, GI, GM, GA, GE, GH = []int{0, 1, 2, 3}, Ints{4, 5}, map[int]int{1: 2}, nil, nil, Peek
	GD = Duo{5, 6}
	log.Reset()
	defer func() {
		stop := recover()
		if _, ok := stop.(runtime.Error); ok {
			stop = "run-time error"
		}
		Log(stop, G, GU, GF, GT, GB, GL, GN, GO.Node, GK.Node, GP, GS, GM, GD)
		fmt.Println(id, log.String())
	}()
	program()
}
`;
