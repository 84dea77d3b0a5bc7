// The oracle reads file names from its input, and prints what go/parser makes of each file as a line of JSON.
package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"log"
	"os"
	"strconv"
	"strings"
)

type report struct {
	// The line of the first syntax error, or 0. The rest is filled in only for a file without one.
	ErrorLine int      `json:"errorLine"`
	Header    []string `json:"header"`
	Outlines  []string `json:"outlines"`
	Comments  []string `json:"comments"`
	Nodes     []string `json:"nodes"`
}

func main() {
	out := json.NewEncoder(os.Stdout)
	for names := bufio.NewScanner(os.Stdin); names.Scan(); {
		if err := out.Encode(describe(names.Text())); err != nil {
			log.Fatal(err)
		}
	}
}

func describe(name string) report {
	text, err := os.ReadFile(name)
	if err != nil {
		log.Fatal(err)
	}
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, name, text, parser.ParseComments|parser.SkipObjectResolution)
	if list, ok := err.(scanner.ErrorList); ok {
		return report{ErrorLine: 1 + bytes.Count(text[:list[0].Pos.Offset], []byte("\n"))}
	} else if err != nil {
		log.Fatal(err)
	}
	d := describer{file: files.File(file.Pos())}
	d.Header = []string{file.Name.Name, strconv.FormatBool(ast.IsGenerated(file))}
	for _, spec := range file.Imports {
		path, _ := strconv.Unquote(spec.Path.Value)
		d.Header = append(d.Header, path+" "+d.span(spec.Pos(), spec.End()))
	}
	for _, group := range file.Comments {
		for _, comment := range group.List {
			d.Comments = append(d.Comments, strconv.Itoa(d.file.Offset(comment.Pos())))
		}
	}
	for _, decl := range file.Decls {
		if gen, ok := decl.(*ast.GenDecl); !ok || gen.Tok != token.IMPORT {
			d.outline(decl)
			ast.Inspect(decl, d.visit)
		}
	}
	return d.report
}

type describer struct {
	report
	file *token.File
}

func (d *describer) span(pos, end token.Pos) string {
	return fmt.Sprintf("%d-%d", d.file.Offset(pos), d.file.Offset(end))
}

func (d *describer) outline(decl ast.Decl) {
	var names []string
	var doc *ast.CommentGroup
	switch decl := decl.(type) {
	case *ast.FuncDecl:
		names, doc = []string{decl.Name.Name}, decl.Doc
		if decl.Recv != nil && len(decl.Recv.List) > 0 {
			names[0] = baseName(decl.Recv.List[0].Type) + "." + names[0]
		}
	case *ast.GenDecl:
		doc = decl.Doc
		for _, spec := range decl.Specs {
			switch spec := spec.(type) {
			case *ast.TypeSpec:
				names = append(names, spec.Name.Name)
			case *ast.ValueSpec:
				for _, name := range spec.Names {
					names = append(names, name.Name)
				}
			}
		}
	}
	docPos := decl.Pos()
	if doc != nil {
		docPos = doc.Pos()
	}
	line := fmt.Sprintf("%s %s doc %d", strings.Join(names, ","), d.span(decl.Pos(), decl.End()), d.file.Offset(docPos))
	d.Outlines = append(d.Outlines, line)
}

func baseName(receiver ast.Expr) (name string) {
	ast.Inspect(receiver, func(node ast.Node) bool {
		if selector, ok := node.(*ast.SelectorExpr); ok && name == "" {
			name = selector.Sel.Name
		} else if ident, ok := node.(*ast.Ident); ok && name == "" {
			name = ident.Name
		}
		return name == ""
	})
	return name
}

// visit lists the nodes in preorder, in the terms of src/syntax/ast.ts.
func (d *describer) visit(node ast.Node) bool {
	if node == nil {
		return false
	}
	kind := strings.TrimPrefix(fmt.Sprintf("%T", node), "*ast.")
	pos, end, children := node.Pos(), node.End(), []ast.Node(nil)
	switch node := node.(type) {
	case *ast.CommentGroup, *ast.EmptyStmt:
		return false
	case *ast.IndexListExpr:
		kind = "IndexExpr"
	case *ast.ArrayType:
		if node.Len == nil {
			kind = "SliceType"
		}
	case *ast.ChanType:
		kind += map[ast.ChanDir]string{ast.SEND: " send", ast.RECV: " receive", ast.SEND | ast.RECV: " both"}[node.Dir]
	case *ast.BinaryExpr:
		kind += " " + node.Op.String()
	case *ast.UnaryExpr:
		kind += " " + node.Op.String()
	case *ast.BasicLit:
		kind += " " + map[token.Token]string{
			token.INT: "int", token.FLOAT: "float", token.IMAG: "imaginary", token.CHAR: "rune", token.STRING: "string",
		}[node.Kind]
	case *ast.LabeledStmt, *ast.CaseClause, *ast.CommClause:
		end = pos // go/ast may end these at an empty statement.
	case *ast.TypeAssertExpr:
		if node.Type == nil {
			children = []ast.Node{node.X, &ast.Ident{NamePos: node.Lparen + 1, Name: "type"}}
		}
	case *ast.FuncDecl:
		children = partsOfFunc(node)
	case *ast.SwitchStmt:
		children = withClauses(node.Body, node.Init, node.Tag)
	case *ast.TypeSwitchStmt:
		children = partsOfTypeSwitch(node)
	case *ast.SelectStmt:
		children = withClauses(node.Body, nil)
	}
	d.Nodes = append(d.Nodes, kind+" "+d.span(pos, end))
	for _, child := range children {
		if child != nil {
			ast.Inspect(child, d.visit)
		}
	}
	return children == nil
}

func partsOfFunc(decl *ast.FuncDecl) (parts []ast.Node) {
	if decl.Recv.NumFields() > 0 {
		parts = append(parts, decl.Recv.List[0])
	}
	parts = append(parts, decl.Name)
	if decl.Type.TypeParams != nil {
		parts = append(parts, decl.Type.TypeParams)
	}
	parts = append(parts, &ast.FuncType{Params: decl.Type.Params, Results: decl.Type.Results})
	if decl.Body != nil {
		parts = append(parts, decl.Body)
	}
	return parts
}

func partsOfTypeSwitch(stmt *ast.TypeSwitchStmt) []ast.Node {
	if assign, ok := stmt.Assign.(*ast.AssignStmt); ok {
		return withClauses(stmt.Body, stmt.Init, assign.Lhs[0], assign.Rhs[0].(*ast.TypeAssertExpr).X)
	}
	return withClauses(stmt.Body, stmt.Init, stmt.Assign.(*ast.ExprStmt).X.(*ast.TypeAssertExpr).X)
}

func withClauses(body *ast.BlockStmt, parts ...ast.Node) []ast.Node {
	for _, clause := range body.List {
		parts = append(parts, clause)
	}
	return parts
}
