// Package batch runs a recipe once for each row of a table.
//
// Rows stream from the table through the workers to a spool file, and from that into
// the summary and the index, so memory does not grow with their number.
package batch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"camscript/cmd/camscript/internal/worker"
	"camscript/engine/exchange/table"
	"camscript/luabind"
)

// A Batch is a recipe and a table of its parameters.
type Batch struct {
	Request worker.Request // what every row starts from; its OutDir holds the rows' folders
	Recipe  *luabind.Recipe
	Table   string // the file
	Options table.Options
	Workers int

	Warn     func(message string)
	Report   func(Record) // told of each row, in order
	Progress func(done float64)
}

// The statuses of a row.
const (
	OK     = "ok"
	Failed = "failed" // a cam.expect failed
	Error  = "error"  // the row was wrong, or the script did not reach its end
)

// A Record is how one row went.
type Record struct {
	Row      int
	Place    string // the row as a message names it
	Name     string
	Status   string
	Messages []string
	Folder   string // empty if the run left none
	Files    []string
	Cells    luabind.Named[luabind.Datum] // the table's own values, then the results
	Units    map[string]string            `json:"-"` // of the cells that have one
}

// A TableError is a fault in the table as a whole.
type TableError struct{ error }

// Run runs every row, and writes the summary and the index. If ctx ends first, it writes neither.
func (b *Batch) Run(ctx context.Context) error {
	file, err := os.Open(b.Table)
	if err != nil {
		return TableError{fmt.Errorf("cannot read the table %s: %w", b.Table, errors.Unwrap(err))}
	}
	defer func() { _ = file.Close() }() // it is only read
	b.Options.Columns = expectedColumns(b.Recipe)
	t, err := table.Open(ctx, file, b.Options)
	var l *layout
	if err == nil {
		l, err = newLayout(t, b.Recipe)
	}
	if err == nil && t.Len == 0 {
		err = errors.New("the table has no rows below its header")
	}
	if err != nil {
		return cmp.Or(context.Cause(ctx), error(TableError{fmt.Errorf("%s: %w", b.Table, err)}))
	}
	for _, warning := range l.warnings {
		b.Warn(warning)
	}
	spool, err := newSpool(b.Request.OutDir)
	if err != nil {
		return err
	}
	defer spool.remove()
	if err := b.runRows(ctx, l, spool); err != nil {
		return fmt.Errorf("%w, after %d of %d rows; their folders are written, but no summary", err, spool.counts[OK]+spool.counts[Failed]+spool.counts[Error], t.Len)
	}
	if stale := spool.staleFolders(); len(stale) > 0 {
		count := len(stale)
		if count > 10 {
			stale = append(stale[:10], "…")
		}
		b.Warn(fmt.Sprintf("%d folders are from an earlier batch, and not in this summary: %s", count, strings.Join(stale, ", ")))
	}
	return cmp.Or(spool.writeSummary(), spool.writeIndex(cmp.Or(b.Recipe.Title, filepath.Base(b.Request.Recipe)), filepath.Base(b.Table)))
}

func (b *Batch) runRows(ctx context.Context, l *layout, spool *spool) error {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	type task struct {
		row    table.Row
		record chan Record
	}
	// The queue holds the rows under way in the table's order, and its size bounds them.
	tasks, queue := make(chan task), make(chan task, 16*b.Workers)
	var group sync.WaitGroup
	for range min(b.Workers, l.table.Len) {
		group.Go(func() {
			var w worker.Worker
			if l.table.Len >= b.Workers && b.Workers > 1 {
				w.Cores = 1
			}
			defer w.Close()
			for t := range tasks {
				t.record <- b.runRow(ctx, &w, l, t.row)
			}
		})
	}
	group.Go(func() {
		defer close(tasks)
		defer close(queue)
		for row, err := range l.table.Rows(ctx) {
			if err != nil {
				cancel(TableError{fmt.Errorf("%s: %w", b.Table, err)})
			}
			if ctx.Err() != nil {
				return
			}
			t := task{row, make(chan Record, 1)}
			queue <- t
			tasks <- t
		}
	})
	done := 0
	for t := range queue {
		if record := <-t.record; ctx.Err() == nil {
			if err := spool.add(record); err != nil {
				cancel(err)
			}
			done++
			b.Report(record)
			b.Progress(float64(done) / float64(l.table.Len))
		}
	}
	group.Wait()
	return context.Cause(ctx)
}

func (b *Batch) runRow(ctx context.Context, w *worker.Worker, l *layout, row table.Row) Record {
	r := Record{Row: row.Number, Place: l.table.Place(row.Number), Name: cellText(row, l.name), Status: Error, Units: map[string]string{}}
	arguments, err := l.arguments(row, filepath.Dir(b.Table))
	if err != nil {
		r.addGiven(l, row, nil)
		r.Messages = []string{err.Error()}
		return r
	}
	request, folder := b.Request, folderName(row.Number, r.Name)
	request.OutDir = filepath.Join(request.OutDir, folder)
	request.Preset = cmp.Or(cellText(row, l.preset), request.Preset)
	request.Params = slices.Concat(request.Params, arguments)
	reply := w.Run(ctx, request, worker.Events{})
	r.addGiven(l, row, reply.Params)
	if reply.Failure != nil {
		r.Messages = []string{reply.Failure.Error()}
		return r
	}
	if r.Status, r.Messages = OK, reply.Failures; len(r.Messages) > 0 {
		r.Status = Failed
	}
	for _, warning := range reply.Warnings {
		r.Messages = append(r.Messages, "warning: "+warning)
	}
	if r.Files = reply.Files; len(r.Files) > 0 {
		r.Folder = folder
	}
	r.addResults(reply.Results)
	return r
}

// addGiven copies a row's own cells. A parameter's cell shows the value that the run used, if it came so far.
func (r *Record) addGiven(l *layout, row table.Row, used luabind.Named[luabind.Datum]) {
	for i, p := range l.params {
		if i == l.name {
			continue
		}
		value := luabind.Datum{Value: cellText(row, i)}
		if p != nil {
			r.Units[p.Name] = p.Unit
			if v, ok := used.Get(p.Name); ok && p.Type != "file" {
				value = v
			}
		}
		r.Cells = append(r.Cells, luabind.Entry[luabind.Datum]{Name: l.heading(i), Value: value})
	}
}

// addResults gives each result its cells. One whose name is taken by a column is called "result.NAME".
func (r *Record) addResults(results []luabind.Result) {
	taken := slices.Concat(r.Cells.Names(), fixedColumns)
	for _, result := range results {
		if slices.Contains(taken, result.Name) {
			result.Name = "result." + result.Name
		}
		for _, cell := range flatten(nil, result.Name, result.Value) {
			r.Cells, r.Units[cell.Name] = append(r.Cells, cell), result.Unit
		}
	}
}

// flatten gives each entry of a table a cell of its own, named as in "best.offset".
func flatten(cells luabind.Named[luabind.Datum], name string, value luabind.Datum) luabind.Named[luabind.Datum] {
	entries, ok := value.Value.(luabind.Named[luabind.Datum])
	if !ok {
		return append(cells, luabind.Entry[luabind.Datum]{Name: name, Value: value})
	}
	for _, e := range entries {
		cells = flatten(cells, name+"."+e.Name, e.Value)
	}
	return cells
}
