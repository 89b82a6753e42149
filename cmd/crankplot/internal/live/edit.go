package live

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/enginefile"
)

// editRequest asks for edits of the engine's text. The sliders' values are
// written into it first, so that what the form shows is what the text says.
type editRequest struct {
	// Settings is the state of the page.
	Settings pageSettings `json:"settings"`
	// CardEdits are applied before the Sets.
	CardEdits []cardEdit `json:"mounts,omitempty"`
	// Sets are the keys to change, each as KEY=VALUE.
	Sets []string `json:"sets,omitempty"`
}

// cardEdit gives the chosen cylinder a card, in place of the pressure that it has.
type cardEdit struct {
	Card cardRef `json:"card"` // the file that the page has sent
	End  string  `json:"end"`  // head or crank, or empty for both
	// Sets are further keys within the card's table, each as KEY=VALUE.
	Sets []string `json:"sets,omitempty"`
}

// editResponse is the result of an editRequest.
type editResponse struct {
	Changes engineChanges `json:"changes"` // what the page is to keep in place of its present changes
	Table   string        `json:"table"`   // the key of the last card's table
}

// draft is an engine's text that is being edited, with its values.
type draft struct {
	text   []byte             // the engine file, as TOML
	values []enginefile.Value // every key that is written in it
}

// newDraft returns the engine's text as the page has asked for it, with its sets written into it.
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

// applySets writes sets (KEY=VALUE) into the text. An empty value removes the key.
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

// cylinderKeys returns the key of each cylinder's table, or of one that is yet to be written.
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

// setCard writes a card into a cylinder, and returns the key of its table.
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
