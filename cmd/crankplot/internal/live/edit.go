package live

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/enginefile"
)

// editRequest asks for edits of the engine file's text. The values that the user has set with the web page's sliders
// are written into the text first, so that the page's form and the text agree.
type editRequest struct {
	// Settings is the state of the web page.
	Settings pageSettings `json:"settings"`
	// CardEdits give the chosen cylinder new indicator cards. They are applied before the Sets.
	CardEdits []cardEdit `json:"mounts,omitempty"`
	// Sets are the keys to change, each as KEY=VALUE.
	Sets []string `json:"sets,omitempty"`
}

// cardEdit gives the chosen cylinder an indicator card (a file of measured pressures), which replaces whatever defined
// its pressure before.
type cardEdit struct {
	Card cardRef `json:"card"` // the file that the page has sent
	End  string  `json:"end"`  // the cylinder's end: "head" or "crank", or empty for both
	// Sets are further keys to write into the card's TOML table, each as KEY=VALUE.
	Sets []string `json:"sets,omitempty"`
}

// editResponse is the result of an editRequest.
type editResponse struct {
	Changes engineChanges `json:"changes"` // what the page is to keep in place of its present changes
	Table   string        `json:"table"`   // the dotted key of the TOML table that the last cardEdit wrote
}

// draft is an engine's text that is being edited, with its values.
type draft struct {
	text   []byte             // the engine file, as TOML
	values []enginefile.Value // every key that is written in it
}

// newDraft returns a draft of the engine file as the user has it on the web page, with the user's KEY=VALUE overrides
// written into the text.
func (page *pageState) newDraft() (draft, error) {
	d := draft{text: page.snapshot.text}
	if text := page.settings.Changes.Text; text != nil {
		d.text = []byte(*text)
	}
	if len(d.text) > enginefile.MaxSize {
		return d, page.fault
	}
	return d, d.applySets(page.settings.Changes.Sets)
}

// applySets writes each KEY=VALUE of sets into the text. An empty value removes the key.
func (d *draft) applySets(sets []string) error {
	text, values, err := enginefile.Edit(d.text, sets)
	if err != nil {
		return fmt.Errorf("fix this first: %w", err)
	}
	d.text, d.values = text, values
	return nil
}

// value returns what is written for a key, and whether anything is.
func (d *draft) value(key string) (enginefile.Value, bool) {
	if i := slices.IndexFunc(d.values, func(v enginefile.Value) bool { return v.Key == key }); i >= 0 {
		return d.values[i], true
	}
	return enginefile.Value{}, false
}

// hasKey reports whether the text has a key.
func (d *draft) hasKey(key string) bool {
	_, written := d.value(key)
	return written
}

// cylinderKeys returns the dotted key of each cylinder's TOML table: "cylinder.1", "cylinder.2" and so on. If the text
// has no numbered cylinders, it returns only "cylinder".
func (d *draft) cylinderKeys() []string {
	var keys []string
	for n := 1; d.hasKey(fmt.Sprint("cylinder.", n)); n++ {
		keys = append(keys, fmt.Sprint("cylinder.", n))
	}
	if keys == nil {
		return []string{"cylinder"}
	}
	return keys
}

// edit applies the requested edits to the engine's text, and returns the result as changes for the page.
func (s *Server) edit(_ context.Context, request editRequest) (response editResponse, err error) {
	if len(request.Sets) > maxSets || len(request.CardEdits) > len(kinematics.BothEnds()) {
		return response, fmt.Errorf("at most %d keys and a card for each end can be set", maxSets)
	}
	page, err := s.newPageState(request.Settings)
	if err != nil {
		return response, err
	}
	d, err := page.newDraft()
	if err != nil {
		return response, err
	}
	cards, before := slices.Clone(request.Settings.Changes.Cards), d.values
	for _, edit := range request.CardEdits {
		cylinders := d.cylinderKeys()
		response.Table, err = d.setCard(edit, cylinders[max(1, min(request.Settings.Cylinder, len(cylinders)))-1])
		if err != nil {
			return response, err
		}
		cards = append(slices.DeleteFunc(cards, func(old cardRef) bool { return old.Name == edit.Card.Name }), edit.Card)
	}
	if err := d.applySets(request.Sets); err != nil {
		return response, err
	}
	if request.CardEdits != nil { // drop the cards that the new ones replace
		cards = slices.DeleteFunc(cards, func(old cardRef) bool {
			return isReferenced(old, before) && !isReferenced(old, d.values)
		})
	}
	response.Changes = engineChanges{Sets: []string{}, Cards: cards}
	if text := string(d.text); text != string(page.snapshot.text) {
		response.Changes.Text = &text
	}
	_, err = s.applyChanges(page.snapshot, response.Changes)
	return response, err
}

// setCard writes an indicator card into the cylinder whose TOML table has the given key. It returns the key of the
// card's table, such as "cylinder.1.card.head".
func (d *draft) setCard(edit cardEdit, cylinder string) (string, error) {
	bothEndsKey := cylinder + ".card"
	table, otherEndKey := bothEndsKey+"."+edit.End, ""
	switch edit.End {
	case "":
		table = bothEndsKey
	case kinematics.HeadEnd.String():
		otherEndKey = bothEndsKey + "." + kinematics.CrankEnd.String()
	case kinematics.CrankEnd.String():
		otherEndKey = bothEndsKey + "." + kinematics.HeadEnd.String()
	default:
		return "", fmt.Errorf("unknown end %q: write head or crank", edit.End)
	}
	if len(edit.Sets) > maxSets {
		return "", fmt.Errorf("at most %d keys can be set", maxSets)
	}
	// Keys that were written for both ends do not hold for the new card, so they move to the other end's table. A
	// single card that served both ends counts as the head end's.
	sets := []string{table + "="}
	keepsForOtherEnd := otherEndKey != "" && (d.hasKey(otherEndKey) || edit.End == kinematics.CrankEnd.String())
	for _, v := range d.values {
		name, within := strings.CutPrefix(v.Key, bothEndsKey+".")
		if first, _, _ := strings.Cut(name, "."); !within || v.Table || isEnd(first) {
			continue
		}
		if keepsForOtherEnd && !d.hasKey(otherEndKey+"."+name) {
			sets = append(sets, otherEndKey+"."+name+"="+v.Text)
		}
		sets = append(sets, v.Key+"=")
	}
	sets = append(sets, table+".file="+quoted(edit.Card.Name))
	for _, set := range edit.Sets {
		sets = append(sets, table+"."+set)
	}
	return table, d.applySets(sets)
}

// isEnd reports whether a name is that of a cylinder's end, head or crank.
func isEnd(name string) bool {
	return name == kinematics.HeadEnd.String() || name == kinematics.CrankEnd.String()
}
