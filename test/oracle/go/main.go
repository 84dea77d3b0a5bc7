// The oracle writes down what go/types knows about packages and their tests, for test/oracle to compare with.
//
//	oracle OUTPUT-FOLDER PATTERN...
//
// It runs in the module's folder, for the build that the environment selects. Everything is checked from source, so
// nothing is compiled. Each package gets one JSON file, and index.json, which is written last, lists them.
package main

import (
	"encoding/json"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"strings"
)

type entry struct {
	Path   string   `json:"path"`
	Dir    string   `json:"dir"`
	Files  []string `json:"files"`
	Output string   `json:"output"`
	// Why the package does not compile, if it does not. It has no output then.
	Error string `json:"error,omitempty"`
}

func main() {
	log.SetFlags(0)
	if len(os.Args) < 3 {
		log.Fatal("usage: oracle OUTPUT-FOLDER PATTERN...")
	}
	folder := os.Args[1]
	program := list(os.Args[2:])
	index := []entry{}
	for pending := program.targets(); len(pending) > 0; pending = pending[1:] {
		target := pending[0]
		e := entry{Path: target.path(), Dir: target.Dir, Files: target.files(), Output: fmt.Sprintf("%d.json", len(index))}
		if files, info, err := program.checkWhole(target); err != nil {
			e.Error, _, _ = strings.Cut(err.Error(), "\n")
			// It may be only the tests that do not compile.
			if target.ForTest == target.path() {
				pending = append(pending, program.byID[target.ForTest])
			}
		} else {
			write(filepath.Join(folder, e.Output), describe(program.fset, files, info))
		}
		index = append(index, e)
	}
	write(filepath.Join(folder, "index.json"), index)
}

func write(name string, value any) {
	data, err := json.Marshal(value)
	check(err)
	check(os.WriteFile(name, data, 0o666))
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
