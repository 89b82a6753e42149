package live

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/crankplot/crankplot/kinematics/enginefile"
)

// pageFolder is where an archive has the page's own files: its pictures, and what was traced and chosen.
const pageFolder = "crankplot-page/"

type bundleQuestion struct {
	Settings settings `json:"settings"`
	Page     []File   `json:"page,omitempty"` // for the pageFolder
}

// archiveEntry is a card in an archive.
type archiveEntry struct {
	name        string // as the engine's text has it
	archivePath string // its path there
}

// bundleFile returns all that is needed to run the engine: its file, in an
// archive with its cards and the page's files if there are any. Work that is
// unfinished or at fault is saved as it stands.
func (s *Server) bundleFile(_ context.Context, q bundleQuestion) (attachment, error) {
	c, err := s.newScene(q.Settings)
	if err != nil {
		return attachment{}, err
	}
	asked := q.Settings.Changes
	src, err := s.applyChanges(c.snapshot, asked)
	if err != nil {
		return attachment{}, err
	}
	text, values, fault := enginefile.Edit(src.Text, asked.Sets)
	if fault != nil { // a set or the text is not understood
		text, values, _ = enginefile.Edit(src.Text, nil)
	}
	cards, moves := collectCards(values, src.Open, c.engineFileName())
	if moves != nil {
		text, _, err = enginefile.Edit(text, moves)
		if err != nil {
			return attachment{}, err
		}
	}
	for _, own := range asked.Cards {
		if c.fault != nil && !isReferenced(own, values) {
			cards = append(cards, archiveEntry{own.Name, unusedName(baseName(own.Name), cards, c.engineFileName())})
		}
	}
	if len(cards) == 0 && len(q.Page) == 0 {
		return attachment{name: c.engineFileName(), data: text, save: true}, nil
	}

	var b bytes.Buffer
	archive := zip.NewWriter(&b)
	add := func(name string, content io.Reader) error {
		w, err := archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: time.Now()})
		if err == nil {
			_, err = io.Copy(w, content)
		}
		return err
	}
	err = add(c.engineFileName(), bytes.NewReader(text))
	for _, card := range cards {
		f, openErr := src.Open(card.name)
		if openErr != nil {
			return attachment{}, fmt.Errorf("%s: %w", card.name, openErr)
		}
		err = errors.Join(err, add(card.archivePath, f), f.Close())
	}
	for _, f := range q.Page {
		err = errors.Join(err, add(pageFolder+baseName(f.Name), bytes.NewReader(f.Data)))
	}
	err = errors.Join(err, archive.Close())
	return attachment{name: strings.TrimSuffix(c.engineFileName(), ".toml") + ".zip", data: b.Bytes(), save: true}, err
}

// collectCards returns the cards that the values name, if they can be opened. One that
// lies outside the engine file's folder comes to lie beside it, by the sets that
// are returned.
func collectCards(values []enginefile.Value, open openFunc, engine string) (cards []archiveEntry, moves []string) {
	for _, v := range values {
		if !namesFile(v) {
			continue
		}
		if f, err := open(v.Text); err != nil || f.Close() != nil {
			continue // the page shows that fault
		}
		i := slices.IndexFunc(cards, func(p archiveEntry) bool { return p.name == v.Text })
		if i < 0 {
			name := cleanPath(v.Text)
			if !fs.ValidPath(name) || strings.Contains(name, ":") {
				name = baseName(name)
			}
			i, cards = len(cards), append(cards, archiveEntry{v.Text, unusedName(name, cards, engine)})
		}
		if cards[i].archivePath != v.Text {
			moves = append(moves, v.Key+"="+quoted(cards[i].archivePath))
		}
	}
	return cards, moves
}

// unusedName returns a path, with a number before it if another file has it.
func unusedName(name string, cards []archiveEntry, engine string) string {
	free := name
	taken := func(p archiveEntry) bool { return strings.EqualFold(p.archivePath, free) }
	for n := 2; free == engine || slices.ContainsFunc(cards, taken); n++ {
		free = strconv.Itoa(n) + "-" + name
	}
	return free
}

// quoted returns a text as the value of a set, to be taken as it stands.
func quoted(text string) string {
	return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(text) + `"`
}
