package main

import (
	"flag"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"camscript/cmd/camscript/internal/worker"
	"camscript/luabind"
	"camscript/scripts"
)

var update = flag.Bool("update", false, "add new names to testdata/promised.list")

// TestNoPromisedNameDisappears holds the product against the list of what its releases have offered. The list only grows.
func TestNoPromisedNameDisappears(t *testing.T) {
	const path = "testdata/promised.list"
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	promised := strings.FieldsFunc(string(data), func(r rune) bool { return r == '\n' || r == '\r' })
	offered := slices.Concat(commandNames(), luaNames(t), recipeNames(t), goNames(t))
	all := slices.Compact(slices.Sorted(slices.Values(slices.Concat(promised, offered))))
	if *update {
		if err := os.WriteFile(path, []byte(strings.Join(all, "\n")+"\n"), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	for _, name := range all {
		if !slices.Contains(offered, name) {
			t.Errorf("this was promised, and is gone: %s", name)
		} else if !slices.Contains(promised, name) && !*update {
			t.Errorf("this is new; to promise it, run the test with -update: %s", name)
		}
	}
}

func commandNames() (names []string) {
	for _, cmd := range commands() {
		names = append(names, "command "+cmd.Name())
		cmd.Flags().VisitAll(func(f *pflag.Flag) {
			if names = append(names, "command "+cmd.Name()+" --"+f.Name); f.Shorthand != "" {
				names = append(names, "command "+cmd.Name()+" -"+f.Shorthand)
			}
		})
	}
	for _, t := range []reflect.Type{reflect.TypeFor[runReport](), reflect.TypeFor[worker.Failure]()} {
		for i := range t.NumField() {
			key, _, _ := strings.Cut(t.Field(i).Tag.Get("json"), ",")
			names = append(names, "json "+key)
		}
	}
	return append(names, fmt.Sprint("exit statuses ", exitDone, exitFailed, exitUsage, exitExpectation))
}

// luaNames reads the functions with their fields and choices off the reference, and asks a script for the rest.
func luaNames(t *testing.T) (names []string) {
	entry, row := regexp.MustCompile("^### `(cam.save\\(\".*|[\\w.:]+)"), regexp.MustCompile("^\\| `(.*?)` \\| `(.*?)`")
	var current, side string
	registry := luabind.NewRegistry()
	for line := range strings.Lines(registry.Reference()) {
		if m := entry.FindStringSubmatch(line); m != nil {
			first, others, _ := strings.Cut(strings.TrimSuffix(m[1], "`"), ", or ")
			current = "lua " + first
			names = append(names, current)
			for _, ext := range strings.Fields(strings.ReplaceAll(others, ",", "")) {
				names = append(names, current+" or "+ext)
			}
		} else if group, ok := strings.CutPrefix(line, "## "); ok {
			current = "lua " + strings.TrimSpace(group)
		} else if strings.HasPrefix(line, "| Field") || strings.HasPrefix(line, "| Takes") || strings.HasPrefix(line, "| Returns") {
			side = strings.ToLower(strings.Fields(line)[1])
		} else if m := row.FindStringSubmatch(line); m != nil {
			names = append(names, current+" "+side+" "+m[1])
			for _, choice := range regexp.MustCompile(`"\w+"`).FindAllString(m[2], -1) {
				names = append(names, current+" "+side+" "+m[1]+" "+choice)
			}
		}
	}
	source, err := os.ReadFile("testdata/names.lua")
	if err != nil {
		t.Fatal(err)
	}
	var printed strings.Builder
	job := luabind.Job{Script: luabind.Script{Name: "names.lua", Source: source}, Modules: []fs.FS{scripts.Modules()}, Print: &printed}
	if _, err := registry.Run(t.Context(), job); err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(printed.String()) {
		names = append(names, "lua "+strings.TrimSpace(line))
		if words := strings.Fields(line); words[0] == "quantity" || words[0] == "module" {
			if _, err := registry.Help(strings.NewReplacer("first_", "", "second_", "").Replace(words[len(words)-1])); err != nil {
				t.Error(err)
			}
		}
	}
	return names
}

func recipeNames(t *testing.T) (names []string) {
	for _, name := range worker.BuiltinNames() {
		reply, _ := worker.RunHere(t.Context(), luabind.NewRegistry(), worker.Request{Recipe: name}, worker.Events{})
		if reply.Failure != nil {
			t.Fatal(reply.Failure)
		}
		add := func(kind, item string) { names = append(names, "recipe "+name+" "+kind+" "+item) }
		for _, p := range reply.Recipe.Params {
			add("param", p.Name+" "+p.Type)
			for _, choice := range p.Choices {
				add("param", p.Name+" = "+choice.String())
			}
		}
		for _, preset := range reply.Recipe.Presets.Names() {
			add("preset", preset)
		}
		for _, result := range reply.Results {
			add("result", result.Name)
		}
		for _, file := range reply.Files {
			add("file", file)
		}
	}
	return names
}

// goNames lists what the packages outside cmd and internal export, with types but without the names of arguments.
func goNames(t *testing.T) (names []string) {
	err := filepath.WalkDir("../..", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && (slices.Contains([]string{"cmd", "internal", "testdata", "out", "dist"}, entry.Name()) || entry.Name() != ".." && entry.Name()[0] == '.') {
			return filepath.SkipDir
		} else if err != nil || filepath.Ext(path) != ".go" || strings.HasSuffix(path, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, 0)
		if err == nil && ast.FileExports(file) {
			for _, name := range exported(file) {
				names = append(names, "go "+strings.TrimPrefix(filepath.ToSlash(filepath.Dir(path)), "../../")+" "+name)
			}
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return names
}

func exported(file *ast.File) (names []string) {
	for _, declaration := range file.Decls {
		if f, ok := declaration.(*ast.FuncDecl); ok {
			if f.Recv == nil {
				names = append(names, f.Name.Name+typeText(f.Type))
			} else if owner := strings.TrimPrefix(types.ExprString(f.Recv.List[0].Type), "*"); ast.IsExported(owner) {
				names = append(names, owner+"."+f.Name.Name+typeText(f.Type))
			}
			continue
		}
		for _, spec := range declaration.(*ast.GenDecl).Specs {
			switch s := spec.(type) {
			case *ast.ValueSpec:
				for _, name := range s.Names {
					names = append(names, name.Name)
				}
			case *ast.TypeSpec:
				names = append(append(names, s.Name.Name), members(s)...)
			}
		}
	}
	return slices.DeleteFunc(names, func(name string) bool { return name == "_" })
}

func members(s *ast.TypeSpec) (names []string) {
	fields := &ast.FieldList{}
	if t, ok := s.Type.(*ast.StructType); ok {
		fields = t.Fields
	} else if t, ok := s.Type.(*ast.InterfaceType); ok {
		fields = t.Methods
	}
	for _, f := range fields.List {
		if f.Names == nil {
			names = append(names, s.Name.Name+" embeds "+typeText(f.Type))
		}
		for _, name := range f.Names {
			names = append(names, s.Name.Name+"."+name.Name+" "+typeText(f.Type))
		}
	}
	return names
}

func typeText(t ast.Expr) string {
	f, ok := t.(*ast.FuncType)
	if !ok {
		return types.ExprString(t)
	}
	list := func(fields *ast.FieldList) string {
		var each []string
		for i := 0; fields != nil && i < len(fields.List); i++ {
			each = append(each, slices.Repeat([]string{typeText(fields.List[i].Type)}, max(len(fields.List[i].Names), 1))...)
		}
		return "(" + strings.Join(each, ", ") + ")"
	}
	return list(f.Params) + list(f.Results)
}
