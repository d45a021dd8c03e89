// Benchmark times camscript beside its baselines, as whole processes, checks that
// their answers agree, and prints the ratios. Run it from the top of a checkout:
//
//	go run ./cmd/benchmark
//
// The baselines need Python with NumPy, and one of them the package mechanism, without
// which its row has no ratio.
package main

import (
	"flag"
	"fmt"
	"log"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"
)

const jobs = "cmd/benchmark/jobs/"

// A timing is the median of several runs of one command.
type timing struct {
	time   time.Duration
	memory float64 // bytes at the peak; 0 where the system does not tell
	output string
}

func measure(runs int, command ...string) (timing, error) {
	var t timing
	var times []time.Duration
	for range runs {
		cmd := exec.Command(command[0], command[1:]...)
		var stderr strings.Builder
		cmd.Stderr = &stderr
		start := time.Now()
		output, err := cmd.Output()
		if err != nil {
			return t, fmt.Errorf("%s: %w\n%s", strings.Join(command, " "), err, &stderr)
		}
		times = append(times, time.Since(start))
		t.output, t.memory = string(output), max(t.memory, peakMemory(cmd.ProcessState))
	}
	slices.Sort(times)
	t.time = times[runs/2]
	return t, nil
}

func must(t timing, err error) timing {
	if err != nil {
		log.Fatal(err)
	}
	return t
}

// agree reports whether the numbers on the first lines of two outputs match to a relative tolerance.
func agree(a, b string, tolerance float64) bool {
	numbers := func(text string) []string { return strings.Fields(strings.SplitN(text, "\n", 2)[0]) }
	return len(numbers(a)) > 0 && slices.EqualFunc(numbers(a), numbers(b), func(a, b string) bool {
		x, err1 := strconv.ParseFloat(a, 64)
		y, err2 := strconv.ParseFloat(b, 64)
		return err1 == nil && err2 == nil && math.Abs(x-y) <= tolerance*math.Abs(y)
	})
}

func show(d time.Duration) string { return fmt.Sprintf("%.0f ms", d.Seconds()*1000) }

func main() {
	python := flag.String("python", "python3", "the Python that runs the baselines")
	runs := flag.Int("runs", 9, "runs of each camscript job; a baseline gets a third as many")
	flag.Parse()
	log.SetFlags(0)
	dir, err := os.MkdirTemp("", "camscript-benchmark-")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(dir) }() // at worst it is litter
	binary := filepath.Join(dir, "camscript.exe")
	if err := os.Setenv("CGO_ENABLED", "0"); err != nil { // as in a release
		log.Fatal(err)
	}
	must(measure(1, "go", "build", "-o", binary, "./cmd/camscript"))
	run := func(args ...string) []string {
		return append([]string{binary, "run", "-o", filepath.Join(dir, "out")}, args...)
	}
	baseline := func(job string) []string { return []string{*python, jobs + "baseline.py", job} }

	fmt.Printf("%d cores; starting the program takes %s.\n\n", runtime.NumCPU(), show(must(measure(*runs, binary, "version")).time))
	fmt.Println("| Job | camscript | Memory | Baseline | Times faster |\n|---|---|---|---|---|")
	for _, c := range []struct {
		name         string
		ours, theirs []string
		tolerance    float64 // what the baseline's sampling costs it
	}{
		{"map of the ring's fidelity, 1000 × 1000", run(jobs + "ring.lua"), baseline("ring"), 1e-5},
		{"floating follower's region, 19,801 offsets", run(jobs + "floating.lua"), baseline("floating"), 1e-9},
		{"smallest disc cam for 30°", run(jobs + "smallest.lua"), baseline("smallest"), 1e-4},
		{"search with a law in Lua, against the built-in law", run(jobs+"law.lua", "-p", "law=own"), run(jobs + "law.lua"), 1e-8},
	} {
		ours := must(measure(*runs, c.ours...))
		fmt.Printf("| %s | %s | %.0f MB | ", c.name, show(ours.time), ours.memory/1e6)
		theirs, err := measure(max(*runs/3, 1), c.theirs...)
		if err != nil && strings.Contains(err.Error(), "No module named 'mechanism'") {
			fmt.Println("mechanism is not installed | |")
			continue
		}
		if must(theirs, err); !agree(ours.output, theirs.output, c.tolerance) {
			log.Fatalf("\nthe answers differ: %q and %q", ours.output, theirs.output)
		}
		fmt.Printf("%s | %.3g |\n", show(theirs.time), float64(theirs.time)/float64(ours.time))
	}

	fmt.Println("\n| Recipe | Time | Memory |\n|---|---|---|")
	for line := range strings.Lines(must(measure(1, binary, "list")).output) {
		name := strings.Fields(line)[0]
		t := must(measure(*runs, run(name)...))
		fmt.Printf("| `%s` | %s | %.0f MB |\n", name, show(t.time), t.memory/1e6)
	}

	fmt.Println("\n| Ten times as many | Small | Large | Times slower |\n|---|---|---|---|")
	for _, what := range []string{"cells", "segments", "rows"} {
		scaled := func(factor string) time.Duration {
			return must(measure(max(*runs/3, 1), run(jobs+"scale.lua", "-p", "what="+what, "-p", "factor="+factor)...)).time
		}
		small, large := scaled("1"), scaled("10")
		fmt.Printf("| %s | %s | %s | %.3g |\n", what, show(small), show(large), float64(large)/float64(small))
	}
}
