package reports

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
)

const (
	// mostMended is how many archives the commands of a batch name.
	mostMended = 1000
	// longestCommand keeps a command within the 8,191 characters of a line in Windows' cmd.
	longestCommand = 7000
)

// batchMend gathers the archives of a batch that are not accepted and can be mended. Its
// commands name them one by one, since fix would rewrite every archive of a folder.
type batchMend struct {
	// count is how many can be mended, named or not.
	count    int
	archives []mendTarget
	notes    []string
}

type mendTarget struct{ path, flags string }

func (b *batchMend) add(g *agenda) {
	if g.Accepted || !g.offersMend {
		return
	}
	b.count++
	flags, notes := g.fixFlags()
	target := mendTarget{g.octetsOfPath(), flags}
	named := slices.ContainsFunc(b.archives, func(t mendTarget) bool { return t.path == target.path })
	if named || len(b.archives) == mostMended || isStream(target.path) {
		return
	}
	b.archives = append(b.archives, target)
	for _, note := range notes {
		if !slices.Contains(b.notes, note) {
			b.notes = append(b.notes, note)
		}
	}
}

// offer returns the commands, and the words that introduce them. Both are inert.
func (b *batchMend) offer() (words string, commands []string) {
	if len(b.archives) == 0 {
		return "", nil
	}
	output := b.outputFolder()
	for _, task := range b.tasks(output) {
		paths := ""
		for i, path := range task.paths {
			if paths += " " + pathArgument(path); len(paths) > longestCommand || i == len(task.paths)-1 {
				commands = append(commands, "dasecheck fix"+paths+" --output-dir "+pathArgument(task.output)+task.flags)
				paths = ""
			}
		}
	}
	which := plural(len(b.archives), "archive", "archives")
	if len(b.archives) < b.count {
		which = fmt.Sprintf("%d of the %d", len(b.archives), b.count)
	}
	words = "This mends " + which + ", and writes the copies to the folder " + output + "."
	return strings.Join(append([]string{words}, b.notes...), " "), commands
}

// outputFolder avoids a folder that holds an input, since fix does not write there.
func (b *batchMend) outputFolder() string {
	output := "fixed"
	for slices.ContainsFunc(b.archives, func(t mendTarget) bool {
		return strings.HasPrefix(comparablePath(t.path), output+"/")
	}) {
		output += "-again"
	}
	return output
}

// mendTask is archives that one command can mend.
type mendTask struct {
	output, flags string
	paths         []string
}

// tasks gives archives that share a name a folder each, since fix names a copy after its archive alone.
func (b *batchMend) tasks(output string) []mendTask {
	var tasks []mendTask
	namesakes := map[string]int{}
	for _, t := range b.archives {
		name, folder := strings.ToLower(filepath.Base(t.path)), output
		if namesakes[name]++; namesakes[name] > 1 {
			folder = fmt.Sprintf("%s/%d", output, namesakes[name])
		}
		i := slices.IndexFunc(tasks, func(task mendTask) bool { return task.output == folder && task.flags == t.flags })
		if i < 0 {
			i, tasks = len(tasks), append(tasks, mendTask{output: folder, flags: t.flags})
		}
		tasks[i].paths = append(tasks[i].paths, t.path)
	}
	return tasks
}
