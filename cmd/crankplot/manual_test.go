package main

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const projectRoot = "../.."

var (
	// codeBlock matches a fenced block, with the name that "Save this as `NAME`:" gives it.
	codeBlock = regexp.MustCompile("(?s)(?:as\\s`([\\w.]+)`:\n\n)?```(\\w*)\n(.*?)```")
	heading   = regexp.MustCompile(`(?m)^#+ (.*)$`)
	link      = regexp.MustCompile(`\]\(([^)\s]+)\)|(?:src|href)="([^"]+)"`)
	// pageInMessage matches the pages to which error messages send the user.
	pageInMessage = regexp.MustCompile(`docs/[\w-]+\.md(?:#[\w-]+)?`)
	notInAnchor   = regexp.MustCompile(`[^\pL\pN _-]`)
)

// readPage returns the text of a file, by its path from the project's root.
func readPage(t *testing.T, path string) string {
	t.Helper()
	return strings.ReplaceAll(string(readFile(t, filepath.Join(projectRoot, path))), "\r\n", "\n")
}

// projectFiles returns the paths, from the project's root, that match a pattern.
func projectFiles(t *testing.T, pattern string) []string {
	t.Helper()
	paths, err := fs.Glob(os.DirFS(projectRoot), pattern)
	if err != nil || len(paths) == 0 {
		t.Fatalf("no file matches %s: %v", pattern, err)
	}
	return paths
}

// Each list of pages is followed in one folder, as a reader would follow it.
func TestTheManualsCommands(t *testing.T) {
	for _, paths := range [][]string{
		{"README.md", "docs/diagrams.md", "docs/engine-file.md"},
		{"docs/tutorial-report.md", "docs/tutorial-curves.md"},
		{"docs/tutorial-handout.md"},
		{"docs/valve-design.md"},
		{"docs/link-motions.md"},
		{"docs/problems.md"},
	} {
		t.Run(filepath.Base(paths[0]), func(t *testing.T) {
			var text string
			for _, path := range paths {
				text += readPage(t, path)
			}
			folder := t.TempDir()
			engines := os.DirFS(filepath.Join(projectRoot, "assets/engines"))
			if err := os.CopyFS(filepath.Join(folder, "assets/engines"), engines); err != nil {
				t.Fatal(err)
			}
			t.Chdir(folder)
			follow(t, text)
		})
	}
}

// follow saves the files of a page and runs its commands. Each line of a text
// block must be a line that the commands before it have printed.
func follow(t *testing.T, page string) {
	t.Helper()
	var printed []string
	for _, block := range codeBlock.FindAllStringSubmatch(page, -1) {
		name, language, body := block[1], block[2], block[3]
		switch {
		case name != "":
			if err := os.WriteFile(name, []byte(body), 0o600); err != nil {
				t.Fatal(err)
			}
		case language == "sh":
			printed = nil
			for line := range strings.Lines(body) {
				printed = append(printed, evenlySpacedLines(runManualLine(t, line))...)
			}
		case language == "text":
			for _, line := range evenlySpacedLines(body) {
				if !slices.Contains(printed, line) {
					t.Errorf("the manual shows %q, but the output is\n%s", line, strings.Join(printed, "\n"))
				}
			}
		}
	}
}

func evenlySpacedLines(text string) []string {
	var lines []string
	for line := range strings.Lines(text) {
		lines = append(lines, strings.Join(strings.Fields(line), " "))
	}
	return lines
}

// runManualLine runs one command of the manual, and returns what it prints.
func runManualLine(t *testing.T, line string) string {
	t.Helper()
	line, _, _ = strings.Cut(line, " #")
	line = strings.TrimSpace(strings.Replace(line, "go run ./cmd/crankplot", "crankplot", 1))
	args := strings.Fields(line)
	switch {
	case strings.ContainsAny(line, `<>|"'`):
		t.Errorf("%s: shells differ in quotes and redirection, so write it without them", line)
	case line == "go test ./..." || line == "go install ./cmd/crankplot":
		// The running test shows that the command builds.
	case strings.HasPrefix(line, "crankplot serve"):
		// The server would run for ever, so only its flags are checked.
		crankplot(t, append(args[1:], "--help")...)
	case strings.HasPrefix(line, "crankplot "):
		return string(crankplot(t, args[1:]...))
	case strings.HasPrefix(line, "pdflatex "):
		if _, err := exec.LookPath("pdflatex"); err != nil {
			t.Logf("%s is left out: %v", line, err)
			break
		}
		if log, err := exec.CommandContext(t.Context(), "pdflatex", args[1:]...).CombinedOutput(); err != nil {
			t.Errorf("%s: %v\n%s", line, err, log)
		}
	default:
		t.Errorf("the test cannot run %q", line)
	}
	return ""
}

func TestTheTutorialsPicturesShowTheirEngine(t *testing.T) {
	if !strings.Contains(readPage(t, "docs/tutorial-report.md"), readPage(t, "assets/gallery/engine.toml")) {
		t.Error("assets/gallery/engine.toml is not the engine of the first tutorial")
	}
}

func TestTheManualsLinks(t *testing.T) {
	for _, path := range append(projectFiles(t, "docs/*.md"), "README.md", "assets/gallery/README.md") {
		prose := codeBlock.ReplaceAllString(readPage(t, path), "")
		for _, match := range link.FindAllStringSubmatch(prose, -1) {
			target := match[1] + match[2]
			switch {
			case strings.Contains(target, "://"):
				// Other sites are not visited.
			case strings.HasPrefix(target, "#"):
				checkLink(t, path, path+target)
			default:
				checkLink(t, path, filepath.Dir(path)+"/"+target)
			}
		}
	}
	for _, path := range projectFiles(t, "kinematics/enginefile/*.go") {
		for _, target := range pageInMessage.FindAllString(readPage(t, path), -1) {
			checkLink(t, path, target)
		}
	}
}

// checkLink checks that a file exists, and that it has the heading which an anchor names.
func checkLink(t *testing.T, from, target string) {
	t.Helper()
	path, anchor, hasAnchor := strings.Cut(target, "#")
	if _, err := os.Stat(filepath.Join(projectRoot, path)); err != nil {
		t.Errorf("%s links to %s: %v", from, target, err)
		return
	}
	if !hasAnchor {
		return
	}
	for _, match := range heading.FindAllStringSubmatch(codeBlock.ReplaceAllString(readPage(t, path), ""), -1) {
		title := notInAnchor.ReplaceAllString(strings.ToLower(match[1]), "")
		if strings.ReplaceAll(title, " ", "-") == anchor {
			return
		}
	}
	t.Errorf("%s links to %s, but that page has no such heading", from, target)
}
