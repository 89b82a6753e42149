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

// pageFolder is the folder, within a saved ZIP archive, for the files that only the web page uses: the user's pictures,
// the curves traced from them, and the options that were chosen.
const pageFolder = "crankplot-page/"

// bundleRequest asks for the user's work as one file to save.
type bundleRequest struct {
	Settings  pageSettings `json:"settings"`       // the state of the web page
	PageFiles []File       `json:"page,omitempty"` // the files to put into the pageFolder
}

// archiveEntry is the file of an indicator card (measured cylinder pressures) that goes into a ZIP archive.
type archiveEntry struct {
	name        string // the card's path as the engine's text has it
	archivePath string // its path within the archive
}

// bundleFile returns all that is needed to run the engine, as one file to save. That is the engine file alone, or a ZIP
// archive if there are also indicator cards or files of the web page. Work that is unfinished or has errors is saved as
// it stands.
func (s *Server) bundleFile(_ context.Context, request bundleRequest) (replyFile, error) {
	page, err := s.newPageState(request.Settings)
	if err != nil {
		return replyFile{}, err
	}
	wanted := request.Settings.Changes
	src, err := s.applyChanges(page.snapshot, wanted)
	if err != nil {
		return replyFile{}, err
	}
	text, values, fault := enginefile.Edit(src.Text, wanted.Sets)
	if fault != nil { // a set or the text is not understood
		text, values, _ = enginefile.Edit(src.Text, nil)
	}
	cards, pathSets := collectCards(values, src.Open, page.engineFileName())
	if pathSets != nil {
		text, _, err = enginefile.Edit(text, pathSets)
		if err != nil {
			return replyFile{}, err
		}
	}
	for _, pageCard := range wanted.Cards {
		if page.fault != nil && !isReferenced(pageCard, values) {
			cards = append(cards, archiveEntry{pageCard.Name, unusedName(baseName(pageCard.Name), cards, page.engineFileName())})
		}
	}
	if len(cards) == 0 && len(request.PageFiles) == 0 {
		return replyFile{name: page.engineFileName(), data: text, isDownload: true}, nil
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
	err = add(page.engineFileName(), bytes.NewReader(text))
	for _, card := range cards {
		f, openErr := src.Open(card.name)
		if openErr != nil {
			return replyFile{}, fmt.Errorf("%s: %w", card.name, openErr)
		}
		err = errors.Join(err, add(card.archivePath, f), f.Close())
	}
	for _, f := range request.PageFiles {
		err = errors.Join(err, add(pageFolder+baseName(f.Name), bytes.NewReader(f.Data)))
	}
	err = errors.Join(err, archive.Close())
	return replyFile{
		name: strings.TrimSuffix(page.engineFileName(), ".toml") + ".zip", data: b.Bytes(), isDownload: true,
	}, err
}

// collectCards returns the indicator cards that an engine file's values name, if they can be opened. A card that lies
// outside the engine file's folder gets a path beside the engine file. The pathSets are KEY=VALUE overrides that write
// these new paths into the engine file.
func collectCards(
	values []enginefile.Value, open openFunc, engineFile string,
) (cards []archiveEntry, pathSets []string) {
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
			i, cards = len(cards), append(cards, archiveEntry{v.Text, unusedName(name, cards, engineFile)})
		}
		if cards[i].archivePath != v.Text {
			pathSets = append(pathSets, v.Key+"="+quoted(cards[i].archivePath))
		}
	}
	return cards, pathSets
}

// unusedName returns name, with a number before it if one of the cards or the engine file already has that path in the
// archive.
func unusedName(name string, cards []archiveEntry, engineFile string) string {
	free := name
	taken := func(p archiveEntry) bool { return strings.EqualFold(p.archivePath, free) }
	for n := 2; free == engineFile || slices.ContainsFunc(cards, taken); n++ {
		free = strconv.Itoa(n) + "-" + name
	}
	return free
}

// quoted returns a text in quotes, so that it is taken literally as the VALUE of a KEY=VALUE override.
func quoted(text string) string {
	return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(text) + `"`
}
