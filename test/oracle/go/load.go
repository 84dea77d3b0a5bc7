// Finds packages with the go command, and checks them from source.

package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// listed is a package, or the variant of one that is made for a test, as go list prints it.
type listed struct {
	ImportPath, Dir, ForTest string
	GoFiles                  []string
	ImportMap                map[string]string
	DepOnly                  bool
	Module                   *struct{ GoVersion string }
	Error                    *struct{ Err string }

	declarations *types.Package
}

func (p *listed) path() string {
	path, _, _ := strings.Cut(p.ImportPath, " ")
	return path
}

func (p *listed) files() []string {
	var files []string
	for _, name := range p.GoFiles {
		files = append(files, filepath.Join(p.Dir, name))
	}
	return files
}

type program struct {
	fset     *token.FileSet
	packages []*listed
	byID     map[string]*listed
	// The dependencies' files, without function bodies.
	outlines map[string]*ast.File
}

func list(patterns []string) *program {
	fields := "-json=ImportPath,Dir,ForTest,GoFiles,ImportMap,DepOnly,Module,Error"
	command := exec.Command("go", append([]string{"list", "-e", "-deps", "-test", "-pgo=off", fields}, patterns...)...)
	command.Stderr = os.Stderr
	out, err := command.Output()
	check(err)
	p := &program{fset: token.NewFileSet(), byID: map[string]*listed{}, outlines: map[string]*ast.File{}}
	for decoder := json.NewDecoder(bytes.NewReader(out)); decoder.More(); {
		pkg := new(listed)
		check(decoder.Decode(pkg))
		p.packages = append(p.packages, pkg)
		p.byID[pkg.ImportPath] = pkg
	}
	return p
}

// targets lists the packages that hold each matched file once: with their tests, if they have any.
func (p *program) targets() []*listed {
	var targets []*listed
	for _, pkg := range p.packages {
		isTestMain := strings.HasSuffix(pkg.ImportPath, ".test")
		hasTestVariant := p.byID[fmt.Sprintf("%s [%[1]s.test]", pkg.ImportPath)] != nil
		if !pkg.DepOnly && !isTestMain && !hasTestVariant && pkg.ImportPath != "unsafe" {
			targets = append(targets, pkg)
		}
	}
	return targets
}

func (p *program) checkWhole(pkg *listed) ([]*ast.File, *types.Info, error) {
	if pkg.Error != nil {
		return nil, nil, errors.New(pkg.Error.Err)
	}
	var files []*ast.File
	for _, name := range pkg.files() {
		file, err := p.parse(name)
		if err != nil {
			return nil, nil, err
		}
		files = append(files, file)
	}
	info := &types.Info{
		Types:      map[ast.Expr]types.TypeAndValue{},
		Defs:       map[*ast.Ident]types.Object{},
		Uses:       map[*ast.Ident]types.Object{},
		Instances:  map[*ast.Ident]types.Instance{},
		Selections: map[*ast.SelectorExpr]*types.Selection{},
	}
	_, err := p.config(pkg).Check(pkg.path(), p.fset, files, info)
	return files, info, err
}

func (p *program) declarationsOf(id string) (*types.Package, error) {
	pkg := p.byID[id]
	switch {
	case id == "unsafe":
		return types.Unsafe, nil
	case pkg == nil || pkg.Error != nil:
		return nil, fmt.Errorf("%s cannot be loaded", id)
	case pkg.declarations != nil:
		return pkg.declarations, nil
	}
	var files []*ast.File
	for _, name := range pkg.files() {
		file, err := p.outline(name)
		if err != nil {
			return nil, err
		}
		files = append(files, file)
	}
	config := p.config(pkg)
	config.IgnoreFuncBodies = true
	declarations, err := config.Check(pkg.path(), p.fset, files, nil)
	if err == nil {
		pkg.declarations = declarations
	}
	return declarations, err
}

func (p *program) outline(name string) (*ast.File, error) {
	if file := p.outlines[name]; file != nil {
		return file, nil
	}
	file, err := p.parse(name)
	if err != nil {
		return nil, err
	}
	for _, decl := range file.Decls {
		if function, ok := decl.(*ast.FuncDecl); ok && function.Body != nil {
			function.Body.List = nil
		}
	}
	p.outlines[name] = file
	return file, nil
}

func (p *program) parse(name string) (*ast.File, error) {
	return parser.ParseFile(p.fset, name, nil, parser.SkipObjectResolution)
}

type importer func(path string) (*types.Package, error)

func (f importer) Import(path string) (*types.Package, error) { return f(path) }

func (p *program) config(pkg *listed) *types.Config {
	config := &types.Config{Sizes: types.SizesFor("gc", build.Default.GOARCH)}
	if pkg.Module != nil && pkg.Module.GoVersion != "" {
		config.GoVersion = "go" + pkg.Module.GoVersion
	}
	config.Importer = importer(func(path string) (*types.Package, error) {
		if id, ok := pkg.ImportMap[path]; ok {
			path = id
		}
		return p.declarationsOf(path)
	})
	return config
}
