// Turns what go/types recorded into answers to the questions of test/oracle/questions.ts.

package main

import (
	"go/ast"
	"go/token"
	"go/types"
	"os"
	"strings"
	"unicode/utf16"
)

type description struct {
	// The texts of the questions and answers.
	Strings []string `json:"strings"`
	// For each file, runs of four numbers: an expression's start and end in UTF-16 units, a question and its answer.
	Facts map[string][]int `json:"facts"`
}

func describe(fset *token.FileSet, files []*ast.File, info *types.Info) description {
	d := description{Strings: []string{}, Facts: map[string][]int{}}
	indices := map[string]int{}
	intern := func(text string) int {
		if _, ok := indices[text]; !ok {
			indices[text] = len(d.Strings)
			d.Strings = append(d.Strings, text)
		}
		return indices[text]
	}
	for _, file := range files {
		source := fset.File(file.Pos())
		offsets := utf16Offsets(source.Name())
		facts := []int{}
		for expr := range expressionsOf(file) {
			start, end := offsets[source.Offset(expr.Pos())], offsets[source.Offset(expr.End())]
			answerer{printer{fset}, info, func(question, answer string) {
				facts = append(facts, start, end, intern(question), intern(answer))
			}}.answerAll(expr)
		}
		d.Facts[source.Name()] = facts
	}
	return d
}

// expressionsOf yields the expressions of a file, leaving out its header.
func expressionsOf(file *ast.File) func(func(ast.Expr) bool) {
	return func(yield func(ast.Expr) bool) {
		ast.Inspect(file, func(node ast.Node) bool {
			if _, isImport := node.(*ast.ImportSpec); isImport || node == file.Name {
				return false
			}
			expr, ok := node.(ast.Expr)
			return !ok || yield(expr)
		})
	}
}

func utf16Offsets(name string) []int {
	data, err := os.ReadFile(name)
	check(err)
	offsets := make([]int, len(data)+1)
	units := 0
	for i, r := range string(data) {
		offsets[i] = units
		units += utf16.RuneLen(r)
	}
	offsets[len(data)] = units
	return offsets
}

type answerer struct {
	printer
	info   *types.Info
	answer func(question, answer string)
}

func (a answerer) answerAll(expr ast.Expr) {
	if recorded, ok := a.info.Types[expr]; ok {
		a.operand(expr, recorded)
	}
	switch expr := expr.(type) {
	case *ast.Ident:
		a.ident(expr)
	case *ast.SelectorExpr:
		a.answer("selection", a.selection(a.info.Selections[expr]))
	}
}

func (a answerer) operand(expr ast.Expr, recorded types.TypeAndValue) {
	a.answer("mode", mode(recorded))
	if recorded.IsBuiltin() {
		return // go/types makes up a signature for each call.
	}
	t := recorded.Type
	if _, isCall := ast.Unparen(expr).(*ast.CallExpr); !isCall {
		if commaOk, ok := t.(*types.Tuple); ok {
			t = commaOk.At(0).Type()
		}
	}
	a.answer("type", a.typ(t))
	if recorded.Value != nil {
		a.answer("value", value(recorded.Value))
	}
}

func mode(recorded types.TypeAndValue) string {
	switch {
	case recorded.IsVoid():
		return "no value"
	case recorded.IsType():
		return "type"
	case recorded.IsBuiltin():
		return "builtin"
	case recorded.Value != nil:
		return "constant"
	case recorded.Addressable():
		return "variable"
	case recorded.Assignable():
		return "map index"
	}
	return "value"
}

func (a answerer) ident(ident *ast.Ident) {
	if ident.Name == "_" {
		return
	}
	if used := a.info.Uses[ident]; used != nil {
		a.answer("use", a.object(used))
	}
	if declared := a.info.Defs[ident]; declared != nil {
		a.answer("declaration", a.object(declared))
		if _, isLabel := declared.(*types.Label); !isLabel {
			a.answer("declared type", a.typ(declared.Type()))
		}
	}
	if instance, ok := a.info.Instances[ident]; ok {
		a.answer("type arguments", join(instance.TypeArgs.Types(), a.typ))
	}
}

func (a answerer) selection(s *types.Selection) string {
	if s == nil {
		return "none"
	}
	words := []string{[]string{"field", "method value", "method expression"}[s.Kind()]}
	t, path := s.Recv(), s.Index()
	for _, i := range path[:len(path)-1] {
		if pointer, ok := t.Underlying().(*types.Pointer); ok {
			t = pointer.Elem()
		}
		field := t.Underlying().(*types.Struct).Field(i)
		words, t = append(words, field.Name()), field.Type()
	}
	words = append(words, s.Obj().Name())
	if s.Indirect() {
		words = append(words, "(indirect)")
	}
	return strings.Join(words, " ")
}
