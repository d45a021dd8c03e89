package worker

import (
	"context"
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"time"

	"camscript/cmd/camscript/internal/preview/view"
	"camscript/luabind"
)

// grace is how long a run that was told to stop may take before it is given up.
const grace = 500 * time.Millisecond

// RunHere runs a request in this process, which saves starting another. A run that
// breaks a limit is cancelled, so that its error knows its line. If it does not stop at
// once it is left behind and spent is true: the process must then end, and soon.
func RunHere(ctx context.Context, registry *luabind.Registry, r Request, events Events) (reply Reply, spent bool) {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	if r.Limits.Time > 0 {
		defer time.AfterFunc(r.Limits.Time, func() { cancel(r.Limits.timeout()) }).Stop()
	}
	limit := r.Limits.Memory
	if limit > 0 {
		debug.SetMemoryLimit(limit - limit/8) // so that garbage alone never reaches it
		debug.SetMaxStack(int(min(2*limit, 1<<31-1)))
	}
	done := make(chan Reply, 1)
	go func() { done <- run(ctx, registry, &r, events) }()

	samples := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}, {Name: "/memory/classes/heap/stacks:bytes"}}
	ticker := time.NewTicker(10 * time.Millisecond)
	defer ticker.Stop()
	for waited := time.Duration(0); waited < grace; {
		select {
		case reply = <-done:
			return reply, spent
		case <-ticker.C:
		}
		metrics.Read(samples)
		used := int64(samples[0].Value.Uint64() + samples[1].Value.Uint64())
		if limit > 0 && used > limit {
			spent = true
			cancel(fmt.Errorf("the run needs more memory than its limit of %d MiB (--max-memory)", limit>>20))
		}
		if limit > 0 && used > limit+limit/2 {
			break
		} else if ctx.Err() != nil {
			waited += 10 * time.Millisecond
		}
	}
	if r.OutDir != "" {
		luabind.RemoveStaged(r.OutDir, os.Getpid())
	}
	return Reply{Failure: &Failure{Message: context.Cause(ctx).Error(), File: r.Recipe}}, true
}

func (l Limits) timeout() error {
	return fmt.Errorf("the run took longer than its time limit of %s (--timeout)", l.Time)
}

// growStack gives a goroutine the stack that a usual run needs. Growing it step
// by step, deep inside the run, copies every frame each time.
//
//go:noinline
func growStack() {
	var room [24 << 10]byte
	runtime.KeepAlive(&room)
}

func run(ctx context.Context, registry *luabind.Registry, r *Request, events Events) (reply Reply) {
	growStack()
	var s openFolders
	defer s.close()
	if r.Watch && events.Read != nil {
		s.watch = &watch{tell: events.Read, seen: map[string]bool{}}
	}
	job, err := s.job(r)
	switch {
	case err != nil:
	case r.Describe:
		if reply.Recipe, err = registry.Describe(ctx, job); err == nil {
			reply.Schema, err = reply.Recipe.Schema()
		}
	default:
		job.Print, job.Progress = events.Print, events.Progress
		if r.View != nil {
			job.Inspect = func(t luabind.Trace) { reply.View = view.Make(ctx, t, *r.View) }
		}
		reply.Outcome, err = registry.Run(ctx, job)
	}
	reply.Failure = failure(err)
	return reply
}
