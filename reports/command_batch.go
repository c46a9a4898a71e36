package reports

import (
	"fmt"
	"path"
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
	count int
	// unnamed counts those that no command names.
	unnamed  int
	archives []mendTarget
	notes    []string
	named    map[string]bool // the paths of the archives
	// folder holds every archive of the batch, mendable or not. It is nil before the first.
	folder *string
}

type mendTarget struct{ path, flags string }

func (b *batchMend) add(g *agenda) {
	file := g.octetsOfPath()
	if !g.Stopped && !isStream(file) {
		b.noteFolder(comparablePath(file))
	}
	if g.Accepted || !g.offersMend {
		return
	}
	if b.count++; b.named[file] {
		return
	}
	if len(b.archives) == mostMended || isStream(file) {
		b.unnamed++
		return
	}
	flags, notes := g.fixFlags()
	b.archives, b.named[file] = append(b.archives, mendTarget{file, flags}), true
	for _, note := range notes {
		if !slices.Contains(b.notes, note) {
			b.notes = append(b.notes, note)
		}
	}
}

func (b *batchMend) noteFolder(file string) {
	if b.folder == nil {
		b.folder, b.named = new(folderOf(file)), map[string]bool{}
	}
	*b.folder = sharedFolder(*b.folder, file)
}

// offer returns the commands, and the words that introduce them. Both are inert.
func (b *batchMend) offer() (words string, commands []string) {
	if len(b.archives) == 0 {
		return "", nil
	}
	output := b.outputFolder()
	for _, task := range b.tasks(output) {
		paths := ""
		for i, file := range task.paths {
			if paths += " " + pathArgument(file); len(paths) > longestCommand || i == len(task.paths)-1 {
				commands = append(commands, "dasecheck fix"+paths+" --output-dir "+pathArgument(task.output)+task.flags)
				paths = ""
			}
		}
	}
	which := plural(len(b.archives), "archive", "archives")
	if b.unnamed > 0 {
		which = fmt.Sprintf("%d of the %d", len(b.archives), len(b.archives)+b.unnamed)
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

// folderFor keeps an archive's own folders below the output, so that suppliers stay apart.
func (b *batchMend) folderFor(output, file string) string {
	own := folderOf(comparablePath(file))[len(*b.folder):]
	// With a slash in front, Clean drops each ".." that would lead out. A drive's colon cannot be in a name.
	return path.Join(output, path.Clean("/"+strings.ReplaceAll(own, ":", "")))
}

// tasks has one for each folder and set of flags, since fix names a copy after its archive alone.
func (b *batchMend) tasks(output string) []mendTask {
	var tasks []mendTask
	namesakes := map[string]int{}
	for _, t := range b.archives {
		folder := b.folderFor(output, t.path)
		// Some file systems take App.zip and app.zip for one name.
		name := strings.ToLower(path.Join(folder, path.Base(comparablePath(t.path))))
		if namesakes[name]++; namesakes[name] > 1 {
			folder = fmt.Sprintf("%s/%d", folder, namesakes[name])
		}
		i := slices.IndexFunc(tasks, func(task mendTask) bool { return task.output == folder && task.flags == t.flags })
		if i < 0 {
			i, tasks = len(tasks), append(tasks, mendTask{output: folder, flags: t.flags})
		}
		tasks[i].paths = append(tasks[i].paths, t.path)
	}
	return tasks
}
