// Prints types, objects and constants exactly as test/oracle/canonical.ts does.

package main

import (
	"crypto/sha1"
	"fmt"
	"go/constant"
	"go/token"
	"go/types"
	"iter"
	"math/big"
	"net/url"
	"path/filepath"
	"slices"
	"strings"
)

type printer struct{ fset *token.FileSet }

func each[T any](items iter.Seq[T], print func(T) string) []string {
	var texts []string
	for item := range items {
		texts = append(texts, print(item))
	}
	return texts
}

func join[T any](items iter.Seq[T], print func(T) string) string {
	return strings.Join(each(items, print), ", ")
}

func bracket(list string) string {
	if list == "" {
		return ""
	}
	return "[" + list + "]"
}

func (p printer) typ(t types.Type) string {
	switch t := types.Unalias(t).(type) {
	case *types.Basic:
		return types.Typ[t.Kind()].String()
	case *types.Pointer:
		return "*" + p.typ(t.Elem())
	case *types.Slice:
		return "[]" + p.typ(t.Elem())
	case *types.Array:
		return fmt.Sprintf("[%d]%s", t.Len(), p.typ(t.Elem()))
	case *types.Map:
		return fmt.Sprintf("map[%s]%s", p.typ(t.Key()), p.typ(t.Elem()))
	case *types.Chan:
		return fmt.Sprintf("%s(%s)", []string{"chan", "chan<-", "<-chan"}[t.Dir()], p.typ(t.Elem()))
	case *types.Struct:
		return p.structure(t)
	case *types.Interface:
		methods := each(t.ExplicitMethods(), func(m *types.Func) string { return member(m) + " " + p.typ(m.Type()) })
		slices.Sort(methods)
		return "interface{" + strings.Join(append(methods, each(t.EmbeddedTypes(), p.typ)...), ", ") + "}"
	case *types.Signature:
		return p.signature(t)
	case *types.Tuple:
		return "(" + join(t.Variables(), func(v *types.Var) string { return p.typ(v.Type()) }) + ")"
	case *types.Named:
		return p.name(t.Obj()) + bracket(join(t.TypeArgs().Types(), p.typ))
	case *types.TypeParam:
		return fmt.Sprintf("%s#%d", t.Obj().Name(), t.Index())
	case *types.Union:
		return strings.Join(each(t.Terms(), p.term), " | ")
	}
	panic(fmt.Sprintf("unexpected type %T", t))
}

func (p printer) term(term *types.Term) string {
	if term.Tilde() {
		return "~" + p.typ(term.Type())
	}
	return p.typ(term.Type())
}

func (p printer) structure(t *types.Struct) string {
	var fields []string
	for i := range t.NumFields() {
		field := member(t.Field(i)) + " " + p.typ(t.Field(i).Type())
		if t.Field(i).Embedded() {
			field = "embedded " + field
		}
		if t.Tag(i) != "" {
			field += " " + text(t.Tag(i))
		}
		fields = append(fields, field)
	}
	return "struct{" + strings.Join(fields, ", ") + "}"
}

func (p printer) signature(t *types.Signature) string {
	typeParam := func(param *types.TypeParam) string { return p.typ(param) + " " + p.constraint(param.Constraint()) }
	dots := ""
	if t.Variadic() {
		dots = "..."
	}
	return "func" + bracket(join(t.TypeParams().TypeParams(), typeParam)) + p.typ(t.Params()) + dots + p.typ(t.Results())
}

func (p printer) constraint(t types.Type) string {
	if bare, ok := t.(*types.Interface); ok && bare.IsImplicit() {
		return p.typ(bare.EmbeddedType(0))
	}
	return p.typ(t)
}

func member(object types.Object) string {
	if object.Exported() {
		return object.Name()
	}
	return object.Pkg().Path() + "." + object.Name()
}

func (p printer) name(object types.Object) string {
	switch {
	case object.Pkg() == nil:
		return object.Name()
	case object.Pkg().Scope().Lookup(object.Name()) == object:
		return object.Pkg().Path() + "." + object.Name()
	}
	return object.Name() + "@" + p.place(object)
}

func (p printer) place(object types.Object) string {
	position := p.fset.PositionFor(object.Pos(), false)
	return fmt.Sprintf("%s/%s:%d:%d", object.Pkg().Path(), filepath.Base(position.Filename), position.Line, position.Column)
}

func (p printer) object(object types.Object) string {
	kind := strings.TrimPrefix(fmt.Sprintf("%T", object), "*types.")
	if imported, ok := object.(*types.PkgName); ok {
		return "PackageName " + imported.Imported().Path()
	}
	if object.Pkg() == nil || !object.Pos().IsValid() {
		return kind + " " + object.Name()
	}
	return kind + " " + object.Name() + "@" + p.place(object)
}

func value(v constant.Value) string {
	switch v.Kind() {
	case constant.Bool:
		return v.String()
	case constant.String:
		return text(constant.StringVal(v))
	}
	if imaginary := constant.Imag(v); constant.Sign(imaginary) != 0 {
		return number(constant.Real(v)) + " + " + number(imaginary) + "i"
	}
	return number(constant.Real(v))
}

// number marks with ~ what go/constant holds only as a rounded number.
func number(v constant.Value) string {
	if rounded, ok := constant.Val(v).(*big.Float); ok {
		fraction, _ := rounded.Rat(nil)
		return "~" + fraction.RatString()
	}
	return v.ExactString()
}

func text(s string) string {
	if len(s) > 60 {
		return fmt.Sprintf("sha1:%x", sha1.Sum([]byte(s)))
	}
	return `"` + strings.ReplaceAll(url.QueryEscape(s), "+", "%20") + `"`
}
