// Symbols prints the exported API of the running toolchain's standard library, on every system, one symbol a line:
//
//	strings Cut
//	strings Builder.Grow
//	testing T.Context common.Context
//
// A third column names the declaration of a member that is promoted from an unexported type.
package main

import (
	"fmt"
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"log"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// api holds the names that one package declares.
type api struct {
	names    []string
	members  map[string][]string // by type
	embedded map[string][]string // the unexported types that each type embeds
}

func main() {
	ports := goWords("tool", "dist", "list")
	for _, path := range goWords("list", "std") {
		if !strings.Contains(path, "internal") && !strings.HasPrefix(path, "vendor/") {
			read(path, ports).print(path)
		}
	}
}

func goWords(args ...string) []string {
	out, err := exec.Command("go", args...).Output()
	if err != nil {
		log.Fatal(err)
	}
	return strings.Fields(string(out))
}

func read(path string, ports []string) *api {
	a := &api{members: map[string][]string{}, embedded: map[string][]string{}}
	files, _ := filepath.Glob(filepath.Join(build.Default.GOROOT, "src", path, "*.go"))
	for _, name := range files {
		if strings.HasSuffix(name, "_test.go") || !slices.ContainsFunc(ports, includes(name)) {
			continue
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.SkipObjectResolution)
		if err != nil {
			log.Fatal(err)
		}
		ast.Inspect(file, a.visit)
	}
	return a
}

func includes(file string) func(port string) bool {
	return func(port string) bool {
		context := build.Default
		context.GOOS, context.GOARCH, _ = strings.Cut(port, "/")
		ok, _ := context.MatchFile(filepath.Split(file))
		return ok
	}
}

func (a *api) visit(node ast.Node) bool {
	switch node := node.(type) {
	case *ast.File, *ast.GenDecl:
		return true
	case *ast.FuncDecl:
		if node.Recv == nil {
			a.names = append(a.names, node.Name.Name)
		} else {
			owner := baseName(node.Recv.List[0].Type)
			a.members[owner] = append(a.members[owner], node.Name.Name)
		}
	case *ast.ValueSpec:
		for _, name := range node.Names {
			a.names = append(a.names, name.Name)
		}
	case *ast.TypeSpec:
		a.names = append(a.names, node.Name.Name)
		switch literal := node.Type.(type) {
		case *ast.StructType:
			a.addMembers(node.Name.Name, literal.Fields, true)
		case *ast.InterfaceType:
			a.addMembers(node.Name.Name, literal.Methods, false)
		}
	}
	return false
}

func (a *api) addMembers(owner string, list *ast.FieldList, isStruct bool) {
	for _, field := range list.List {
		for _, name := range field.Names {
			a.members[owner] = append(a.members[owner], name.Name)
		}
		if name := baseName(field.Type); field.Names == nil {
			if !token.IsExported(name) {
				a.embedded[owner] = append(a.embedded[owner], name)
			} else if isStruct {
				a.members[owner] = append(a.members[owner], name)
			}
		}
	}
}

// baseName is the T of *p.T[A].
func baseName(expr ast.Expr) string {
	switch expr := expr.(type) {
	case *ast.Ident:
		return expr.Name
	case *ast.SelectorExpr:
		return expr.Sel.Name
	case *ast.StarExpr:
		return baseName(expr.X)
	case *ast.IndexExpr:
		return baseName(expr.X)
	case *ast.IndexListExpr:
		return baseName(expr.X)
	}
	return ""
}

func (a *api) print(path string) {
	for _, name := range a.names {
		if token.IsExported(name) {
			fmt.Println(path, name)
			a.printMembers(path, name, name)
		}
	}
}

func (a *api) printMembers(path, owner, declarer string) {
	for _, member := range a.members[declarer] {
		switch {
		case !token.IsExported(member):
		case owner == declarer:
			fmt.Printf("%s %s.%s\n", path, owner, member)
		default:
			fmt.Printf("%s %s.%s %s.%[3]s\n", path, owner, member, declarer)
		}
	}
	for _, inner := range a.embedded[declarer] {
		a.printMembers(path, owner, inner)
	}
}
