package wire

import (
	"slices"
	"strings"
	"sync"
	"time"
)

// replayWindow is how long after the first subscription others still count as
// having been there from the start. Clients connect before the kernel listens,
// and libzmq retries each socket on its own, every 100 to 200 ms.
const replayWindow = 500 * time.Millisecond

// A publisher sends each message to the peers that subscribe to its topic.
//
// A client's shell socket may connect before its iopub socket, and a plain PUB
// socket would lose the output of its first requests. So the first messages
// are kept, and replayed to the first subscribers.
type publisher struct {
	mu            sync.Mutex
	subscriptions []subscription
	backlog       []publication
	replayEnds    time.Time // zero until the first subscription
}

type subscription struct {
	peer   *peer
	prefix string
}

type publication struct {
	topic   string
	message []byte
}

func (p *publisher) replaying() bool {
	return p.replayEnds.IsZero() || time.Now().Before(p.replayEnds)
}

func (p *publisher) publish(frames [][]byte) {
	pub := publication{topic: string(frames[0]), message: encodeFrames(frames)}
	p.mu.Lock()
	defer p.mu.Unlock()
	if !p.replaying() {
		p.backlog = nil
	} else if len(p.backlog) < queueSize {
		p.backlog = append(p.backlog, pub)
	}
	var served []*peer // a peer's prefixes may overlap
	for _, sub := range p.subscriptions {
		if strings.HasPrefix(pub.topic, sub.prefix) && !slices.Contains(served, sub.peer) {
			sub.peer.send(pub.message)
			served = append(served, sub.peer)
		}
	}
}

// receive handles what a subscriber sends: the byte 1 to subscribe or 0 to
// cancel, and a topic prefix.
func (p *publisher) receive(from *peer, frames [][]byte) {
	if len(frames) != 1 || len(frames[0]) == 0 {
		return
	}
	action, sub := frames[0][0], subscription{peer: from, prefix: string(frames[0][1:])}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.subscriptions = slices.DeleteFunc(p.subscriptions, func(old subscription) bool {
		return old.peer.gone() || action == 0 && old == sub
	})
	if action == 1 && !slices.Contains(p.subscriptions, sub) {
		p.subscriptions = append(p.subscriptions, sub)
		p.replay(sub)
	}
}

func (p *publisher) replay(sub subscription) {
	if p.replayEnds.IsZero() {
		p.replayEnds = time.Now().Add(replayWindow)
	}
	if !p.replaying() {
		return
	}
	for _, pub := range p.backlog {
		if strings.HasPrefix(pub.topic, sub.prefix) {
			sub.peer.send(pub.message)
		}
	}
}
