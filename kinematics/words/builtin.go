package words

import (
	"bytes"
	"fmt"
	"io/fs"
	"strings"
	"sync"
	"testing/fstest"

	"github.com/pelletier/go-toml/v2"

	embedded "github.com/crankplot/crankplot/assets/words"
)

// builtInLoaders returns a function for each language code, which reads that language on its first call.
var builtInLoaders = sync.OnceValue(func() map[string]func() *Language {
	loaders := map[string]func() *Language{}
	for _, code := range Codes() {
		loaders[code] = sync.OnceValue(func() *Language { return parseOnDemand(topicFiles(code)) })
	}
	return loaders
})

// Codes returns the codes of the built-in languages, as "en".
func Codes() []string {
	folders, _ := embedded.Topics.ReadDir(".") // an embedded folder can always be read
	var codes []string
	for _, folder := range folders {
		codes = append(codes, folder.Name())
	}
	return codes
}

// Load returns a built-in language by its code.
func Load(code string) (*Language, error) {
	load, ok := builtInLoaders()[strings.ToLower(code)]
	if !ok {
		return nil, fmt.Errorf("unknown language %q: write %s", code, strings.Join(Codes(), " or "))
	}
	return load(), nil
}

// Files returns each built-in language as one file of words, such as en.toml.
// A translation can start from it.
func Files() fs.FS {
	files := fstest.MapFS{}
	for _, code := range Codes() {
		files[code+".toml"] = &fstest.MapFile{Data: bytes.Join(topicFiles(code), []byte("\n"))}
	}
	return files
}

// topicFiles returns the TOML files of a built-in language.
func topicFiles(code string) (texts [][]byte) {
	files, _ := embedded.Topics.ReadDir(code) // embedded files can always be read
	for _, file := range files {
		text, _ := embedded.Topics.ReadFile(code + "/" + file.Name())
		texts = append(texts, text)
	}
	return texts
}

// parseOnDemand reads each table of a built-in language when it is first used,
// since one figure needs few of them. Only a table's header starts a line with [.
func parseOnDemand(topics [][]byte) *Language {
	l := &Language{map[string]func() phrases{}}
	for _, topic := range topics {
		for table := range bytes.SplitSeq(bytes.TrimPrefix(topic, []byte("[")), []byte("\n[")) {
			if bytes.HasPrefix(table, []byte("#")) {
				continue // the comment at the top of the file
			}
			name, body, _ := bytes.Cut(table, []byte("]"))
			l.tables[string(name)] = sync.OnceValue(func() (p phrases) {
				if toml.Unmarshal(body, &p) != nil {
					return nil // its phrases show as unknown, and fail the tests
				}
				return p
			})
		}
	}
	return l
}
