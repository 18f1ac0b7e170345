package wire

import (
	"bufio"
	"encoding/binary"
	"net"
	"sync"
	"time"

	"github.com/go-zeromq/zmq4"
	"github.com/go-zeromq/zmq4/security/null"
)

const (
	handshakeTimeout = 30 * time.Second
	// queueSize is how many messages wait for a peer before senders are held up.
	queueSize = 1024
	// stallTimeout is how long a full queue may hold up a sender before its
	// peer is dropped. libzmq reads in bursts of 500 messages, so a slow client
	// can look stalled for seconds.
	stallTimeout = 10 * time.Second
	// A slow client's progress shows only as writes finish. So a write takes few
	// messages, and the system's send buffer is kept from growing to megabytes.
	writeBatch      = 32
	sendBufferBytes = 128 << 10
)

// A peer is one client's connection to one socket.
type peer struct {
	socket   *socket
	conn     net.Conn
	identity string
	queue    chan []byte // encoded messages
	dropped  chan struct{}
	drop     func()
}

func newPeer(s *socket, conn net.Conn) *peer {
	p := &peer{socket: s, conn: conn, queue: make(chan []byte, queueSize), dropped: make(chan struct{})}
	if tcp, ok := conn.(*net.TCPConn); ok {
		_ = tcp.SetWriteBuffer(sendBufferBytes)
	}
	p.drop = sync.OnceFunc(func() {
		close(p.dropped)
		_ = conn.Close()
	})
	return p
}

func (p *peer) gone() bool {
	select {
	case <-p.dropped:
		return true
	default:
		return false
	}
}

// serve shakes hands, then reads messages until the connection ends.
func (p *peer) serve() {
	defer p.drop()
	defer func() {
		// zmq4 indexes into a handshake without checking its length.
		if r := recover(); r != nil {
			p.socket.log.Printf("dropped a client of %s: %v", p.socket.name, r)
		}
	}()
	go p.dropAfterLinger()

	_ = p.conn.SetDeadline(time.Now().Add(handshakeTimeout))
	stream := &zmtpStream{Conn: p.conn, in: bufio.NewReader(p.conn)}
	zmtp, err := zmq4.Open(stream, null.Security(), p.socket.kind, nil, true, nil)
	if err != nil {
		return
	}
	_ = p.conn.SetDeadline(time.Time{})
	p.identity = zmtp.Peer.Meta["Identity"]
	p.socket.add(p)
	go p.write()

	for {
		msg, err := zmtp.RecvMsg()
		if err != nil {
			return
		}
		if msg.Type == zmq4.UsrMsg {
			p.socket.receive(p, msg.Frames)
		}
	}
}

func (p *peer) dropAfterLinger() {
	select {
	case <-p.socket.closing:
		time.AfterFunc(linger, p.drop)
	case <-p.dropped:
	}
}

// send queues an encoded message. A slow peer slows the sender down, so that
// nothing is lost and memory stays bounded.
func (p *peer) send(message []byte) {
	select {
	case p.queue <- message:
		return
	default:
	}
	select {
	case p.queue <- message:
	case <-p.dropped:
	case <-time.After(stallTimeout):
		p.socket.log.Printf("dropped a client of %s: it has stopped reading", p.socket.name)
		p.drop()
	}
}

func (p *peer) write() {
	for {
		select {
		case message := <-p.queue:
			p.writeFrom(message)
		case <-p.socket.closing:
			for len(p.queue) > 0 {
				p.writeFrom(<-p.queue)
			}
			// A full close with input unread resets the connection, and the
			// client may lose what it has not read yet. So let it hang up.
			if conn, ok := p.conn.(interface{ CloseWrite() error }); ok {
				_ = conn.CloseWrite()
			}
			return
		case <-p.dropped:
			return
		}
	}
}

// writeFrom writes message, and some that are queued behind it, in one go.
func (p *peer) writeFrom(message []byte) {
	batch := net.Buffers{message}
	for range min(len(p.queue), writeBatch-1) {
		batch = append(batch, <-p.queue)
	}
	if _, err := batch.WriteTo(p.conn); err != nil {
		p.drop()
	}
}

// A zmtpStream is the connection as zmq4 sees it. zmq4 writes only handshakes
// and pongs, in pieces and always before a read. Sending them whole at that
// read keeps them from interleaving with the peer's writer.
type zmtpStream struct {
	net.Conn
	in     *bufio.Reader
	unsent []byte
}

func (s *zmtpStream) Write(data []byte) (int, error) {
	s.unsent = append(s.unsent, data...)
	return len(data), nil
}

func (s *zmtpStream) Read(data []byte) (int, error) {
	if len(s.unsent) > 0 {
		if _, err := s.Conn.Write(s.unsent); err != nil {
			return 0, err
		}
		s.unsent = nil
	}
	return s.in.Read(data)
}

// encodeFrames lays a message out as ZMTP 3 frames. zmq4.Conn would spend two
// system calls on each frame, and repeat the work for each subscriber.
func encodeFrames(frames [][]byte) []byte {
	const more, long, maxHeader = 1, 2, 9
	size := 0
	for _, frame := range frames {
		size += maxHeader + len(frame)
	}
	out := make([]byte, 0, size)
	for i, frame := range frames {
		var flags byte
		if i < len(frames)-1 {
			flags = more
		}
		if len(frame) > 255 {
			out = binary.BigEndian.AppendUint64(append(out, flags|long), uint64(len(frame)))
		} else {
			out = append(out, flags, byte(len(frame)))
		}
		out = append(out, frame...)
	}
	return out
}
