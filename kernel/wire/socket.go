package wire

import (
	"errors"
	"log"
	"net"
	"slices"
	"sync"
	"time"

	"github.com/go-zeromq/zmq4"
)

// linger is how long closing waits for peers to take their last messages.
const linger = time.Second

// A socket accepts ZeroMQ peers on one port and keeps the list of them.
type socket struct {
	name    string
	port    int
	kind    zmq4.SocketType
	receive func(from *peer, frames [][]byte) // called on the peer's reader

	log      *log.Logger
	listener net.Listener
	closing  chan struct{}
	running  sync.WaitGroup

	mu    sync.Mutex
	peers []*peer // oldest first
}

func (s *socket) listen(conn Connection, logger *log.Logger) error {
	listener, err := conn.listen(s.port)
	if err != nil {
		return err
	}
	s.listener, s.log, s.closing = listener, logger, make(chan struct{})
	s.running.Go(s.accept)
	return nil
}

func (s *socket) accept() {
	for {
		conn, err := s.listener.Accept()
		switch {
		case errors.Is(err, net.ErrClosed):
			return
		case err != nil: // out of file descriptors, say, which may pass
			s.log.Printf("%s: %v", s.name, err)
			time.Sleep(100 * time.Millisecond)
		default:
			s.running.Go(newPeer(s, conn).serve)
		}
	}
}

func (s *socket) add(p *peer) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.peers = append(slices.DeleteFunc(s.peers, (*peer).gone), p)
}

// find returns the newest live peer with the given identity, or nil. A client
// that reconnects thus takes over from its former self.
func (s *socket) find(identity string) *peer {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, p := range slices.Backward(s.peers) {
		if identity != "" && p.identity == identity && !p.gone() {
			return p
		}
	}
	return nil
}

// close returns when every peer has taken its messages or run out of time.
func (s *socket) close() {
	_ = s.listener.Close()
	close(s.closing)
	s.running.Wait()
}
