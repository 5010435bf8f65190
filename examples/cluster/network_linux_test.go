package main

import (
	"net"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/require"
	"golang.org/x/sys/unix"
)

// inOwnNetwork marks the copy of the test binary that isolated starts.
const inOwnNetwork = "DISTENUM_TEST_IN_OWN_NETWORK"

// isolated runs body where only its own processes can reach a port, since Prism listens on
// every interface and asks for no password. It runs the calling test again in a new network
// namespace, so what comes before the call runs twice. It skips the test if there can be none.
func isolated(t *testing.T, body func()) {
	if os.Getenv(inOwnNetwork) != "" {
		interfaces, err := net.Interfaces()
		require.NoError(t, err)
		for _, i := range interfaces {
			require.Zero(t, i.Flags&net.FlagUp, "%s is up, so this network is not new", i.Name)
		}
		if err := raiseLoopback(); err != nil {
			t.Skip("cannot start loopback:", err)
		}
		body()
		return
	}
	var output strings.Builder
	test := exec.CommandContext(t.Context(), os.Args[0], "-test.v", "-test.timeout=5m", "-test.run=^"+t.Name()+"$")
	test.Env = append(os.Environ(), inOwnNetwork+"=1")
	test.Stdout, test.Stderr = &output, &output
	test.SysProcAttr = &syscall.SysProcAttr{
		// As root of a user namespace, any user may set up the network.
		Cloneflags:  syscall.CLONE_NEWUSER | syscall.CLONE_NEWNET,
		UidMappings: []syscall.SysProcIDMap{{HostID: os.Getuid(), Size: 1}},
		GidMappings: []syscall.SysProcIDMap{{HostID: os.Getgid(), Size: 1}},
	}
	const reason = "Prism's port needs a network namespace, and this system grants none:"
	if err := test.Start(); err != nil {
		t.Skip(reason, err)
	}
	require.NoError(t, test.Wait(), "%s", &output)
	if strings.Contains(output.String(), "--- SKIP") {
		t.Skip(reason, &output)
	}
	require.Contains(t, output.String(), "--- PASS: "+t.Name())
}

func raiseLoopback() error {
	socket, err := unix.Socket(unix.AF_INET, unix.SOCK_DGRAM, 0)
	if err != nil {
		return err
	}
	defer unix.Close(socket)
	loopback, err := unix.NewIfreq("lo")
	if err != nil {
		return err
	}
	loopback.SetUint16(unix.IFF_UP)
	return unix.IoctlIfreq(socket, unix.SIOCSIFFLAGS, loopback)
}

func TestAnIsolatedTestHasOnlyLoopback(t *testing.T) {
	isolated(t, func() {
		addresses, err := net.InterfaceAddrs()
		require.NoError(t, err)
		require.NotEmpty(t, addresses)
		for _, address := range addresses {
			require.True(t, address.(*net.IPNet).IP.IsLoopback(), address)
		}
	})
}
