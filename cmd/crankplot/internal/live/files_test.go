package live

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"net/http"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/xuri/excelize/v2"

	"github.com/crankplot/crankplot/kinematics"
	"github.com/crankplot/crankplot/kinematics/engine"
	"github.com/crankplot/crankplot/kinematics/enginefile"
)

func near(got, want, share float64) bool { return math.Abs(got-want) <= share*math.Abs(want) }

// triangle is a card whose mean pressure is half its height, in bar.
func triangle(height float64) [][]any {
	rows := [][]any{{"travel [%]", "pressure [bar gauge]"}}
	for _, x := range []float64{0, 25, 50, 75, 100} {
		rows = append(rows, []any{x, height * (1 - x/100)})
	}
	return append(rows, []any{75, 0}, []any{50, 0}, []any{25, 0}, []any{0, 0})
}

func triangleText(height float64) (text string) {
	for _, row := range triangle(height) {
		text += fmt.Sprintf("%v,%v\n", row...)
	}
	return text
}

// workbook has cards of 2 and 3 bar, on the sheets Sheet1 and Second.
func workbook(t testing.TB) string {
	t.Helper()
	book := excelize.NewFile()
	_, err := book.NewSheet("Second")
	for sheet, height := range map[string]float64{"Sheet1": 4, "Second": 6} {
		for i, row := range triangle(height) {
			err = errors.Join(err, book.SetSheetRow(sheet, fmt.Sprint("A", i+1), &row))
		}
	}
	var b bytes.Buffer
	if err := errors.Join(err, book.Write(&b)); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

// analyse runs the engine in a downloaded archive, with nothing but that archive.
func analyse(t testing.TB, archive string) *engine.Analysis {
	t.Helper()
	files, err := zip.NewReader(strings.NewReader(archive), int64(len(archive)))
	if err != nil {
		t.Fatal(err)
	}
	file, err := enginefile.LoadFS(files, files.File[0].Name)
	if err != nil {
		t.Fatal(err)
	}
	a, err := file.Analyze(kinematics.Exact)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func meanPressures(t testing.TB, archive string) kinematics.Ends[float64] {
	t.Helper()
	return analyse(t, archive).Trains[0].MeanPressure
}

func bundle(t *testing.T, s *Server, q pageSettings) string {
	t.Helper()
	return post(t, s, "bundle", engineRequest{q}).Body.String()
}

func send(t *testing.T, s *Server, name, content string) openResponse {
	t.Helper()
	return ask[openResponse](t, s, "open", File{name, []byte(content)})
}

func refusal[Q any](t *testing.T, s *Server, route string, question Q) string {
	t.Helper()
	body, _ := json.Marshal(question)
	w := respond(s, request(http.MethodPost, "/api/"+route, string(body)))
	if w.Code == http.StatusOK {
		t.Errorf("%s is not refused", route)
	}
	return w.Body.String()
}

func TestTheDownloadOfAnExampleRuns(t *testing.T) {
	// The book's card, summed separately, has 0.988 bar.
	if got := meanPressures(t, bundle(t, newServer(t, Config{}), with("bourne"))).Head; !near(got, 0.988e5, 0.005) {
		t.Errorf("the mean pressure is %g Pa", got)
	}
}

func TestTheDownloadHoldsCardsFromOtherFolders(t *testing.T) {
	root := t.TempDir()
	write(t, filepath.Join(root, "a", "card.csv"), triangleText(4))
	write(t, filepath.Join(root, "b", "card.csv"), triangleText(6))
	bothEnds := "head.file = '../a/card.csv' # the first\n" +
		"crank.file = '" + filepath.Join(root, "b", "card.csv") + "'\n" +
		"travel_from = 'own end'"
	text := strings.Replace(measured, `file = "card.csv"`, bothEnds, 1)
	text = strings.Replace(text, "psi gauge", "bar gauge", 1)
	s := newServer(t, given(t, filepath.Join(root, "engine", "mine.toml"), text))
	archive := bundle(t, s, with(givenEngineID))
	if got := meanPressures(t, archive); !near(got.Head, 2e5, 1e-3) || !near(got.Crank, 3e5, 1e-3) {
		t.Errorf("the mean pressures are %v Pa", got)
	}
	if a := send(t, s, "mine.zip", archive); len(a.Cards) != 2 || !strings.Contains(a.Engine.Text, "# the first") {
		t.Errorf("the archive opens as %+v", a)
	}
}

func TestUnfinishedWorkIsSaved(t *testing.T) {
	s := newServer(t, Config{})
	q := edited("own/mine.toml", "speed = fast # not TOML\n")
	q.Changes.Cards = send(t, s, "card.csv", triangleText(4)).Cards
	a := send(t, s, "mine.zip", bundle(t, s, q))
	if a.Engine.Text != *q.Changes.Text || !slices.Equal(a.Cards, q.Changes.Cards) {
		t.Errorf("it comes back as %+v", a)
	}
}

func TestAnOwnEngineOpensOnlyTheCardsThatWereSent(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "card.csv", triangleText(4))
	s := newServer(t, given(t, "engine.toml", measured))
	q := edited("own/engine.toml", measured)
	if a := viewOf(t, s, q); a.Problem == nil || len(a.Diagrams) > 0 {
		t.Errorf("without its card it has the problem %v and %d panels", a.Problem, len(a.Diagrams))
	}
	if bundle(t, s, q) != measured {
		t.Error("the download holds a card from the disk")
	}

	// Two contents of one name and size are told apart.
	q.Units, q.Changes.Sets = "si", []string{"cylinder.card.pressure_unit=bar gauge"}
	for height, want := range map[float64]string{4: "2.000", 8: "4.000"} {
		q.Changes.Cards = send(t, s, "card.csv", triangleText(height)).Cards
		if got := viewOf(t, s, q).MeanPressures; len(got) != 2 || !strings.HasPrefix(got[0].Value, want) {
			t.Errorf("the mean pressures are %v, want %s bar", got, want)
		}
	}
	q.Changes.Sets = append(q.Changes.Sets, "cylinder.card.head.file=a/card.csv", "cylinder.card.crank.file=b/card.csv")
	if p := viewOf(t, s, q).Problem; p == nil || !strings.Contains(p.Message, "another name") {
		t.Errorf("one card stands for two files of its name: %v", p)
	}
}

func TestTheLimitsOfFiles(t *testing.T) {
	s := newServer(t, Config{})
	long := File{"long.csv", make([]byte, maxFileBytes+1)}
	if got := refusal(t, s, "open", long); !strings.Contains(got, "long.csv: the page opens files of at most 20 MB") {
		t.Errorf("a long file gives %q", got)
	}
	var b bytes.Buffer
	archive := zip.NewWriter(&b)
	err := archive.AddFS(fstest.MapFS{"a.toml": {Data: []byte(measured)}, "card.csv": {Data: make([]byte, maxCardBytes)}})
	if err := errors.Join(err, archive.Close()); err != nil {
		t.Fatal(err)
	}
	if got := refusal(t, s, "open", File{"a.zip", b.Bytes()}); !strings.Contains(got, "unpack to at most 60 MB") {
		t.Errorf("an archive that unpacks to too much gives %q", got)
	}

	first := s.cards.put([]byte("0"))
	for i := range maxStoredCards {
		s.cards.put(fmt.Append(nil, i+1))
	}
	if s.cards.get(first) != nil || s.cards.get(digest([]byte("1"))) == nil {
		t.Errorf("the store does not hold just the last %d cards", maxStoredCards)
	}
}

func TestAnEngineFileOpensInAnyEncoding(t *testing.T) {
	a := send(t, newServer(t, Config{}), "mühle.toml.txt", "name = \"M\xfchle\"\n[cylinder]\n")
	if a.Engine == nil || !strings.Contains(a.Engine.Text, "Mühle") {
		t.Errorf("it opens as %+v", a)
	}
}

func TestEachEndGetsItsCard(t *testing.T) {
	s := newServer(t, Config{})
	mounted := func(q pageSettings, height float64, end string) pageSettings {
		t.Helper()
		sent := send(t, s, fmt.Sprint(height, ".csv"), triangleText(height))
		m := cardEdit{Card: sent.Cards[0], End: end, Sets: []string{"travel_from=own end"}}
		q.Changes = ask[editResponse](t, s, "edit", editRequest{Settings: q, CardEdits: []cardEdit{m}}).Changes
		return q
	}
	// Bourne's unit is psi, which must not hold for the new cards.
	for _, c := range []struct {
		q    pageSettings
		want kinematics.Ends[float64]
	}{
		{mounted(with("mill", "cylinder.steam.cutoff=20%"), 4, ""), kinematics.Both(2e5)},
		{mounted(with("bourne"), 4, "crank"), kinematics.Ends[float64]{Head: 0.988e5, Crank: 2e5}},
		{mounted(mounted(with("bourne"), 4, "crank"), 6, "head"), kinematics.Ends[float64]{Head: 3e5, Crank: 2e5}},
		{mounted(mounted(with("mill"), 4, "crank"), 6, ""), kinematics.Both(3e5)},
	} {
		got := meanPressures(t, bundle(t, s, c.q))
		if !near(got.Head, c.want.Head, 0.005) || !near(got.Crank, c.want.Crank, 0.005) {
			t.Errorf("the mean pressures are %v Pa, want %v, of\n%s", got, c.want, *c.q.Changes.Text)
		}
	}
}

func TestThePreviewShowsHowACardIsRead(t *testing.T) {
	a := ask[previewResponse](t, newServer(t, Config{}), "preview", previewRequest{with("bourne"), "cylinder.card"})
	want := []previewColumn{{"stroke_fraction", "x:travel"}, {"pressure_psig", "pressure"}}
	if !slices.Equal(a.Columns, want) || len(a.Rows) < 3 || len(a.ReadingNotes) == 0 {
		t.Errorf("the preview is %+v", a)
	}
}
