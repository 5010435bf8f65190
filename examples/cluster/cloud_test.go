package main

import (
	"crypto/rand"
	"crypto/rsa"
	"crypto/x509"
	"encoding/json"
	"encoding/pem"
	"fmt"
	"io"
	"maps"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// serveCloud starts a server on loopback, and makes it all that the AWS and Google
// SDKs can reach, in this process and in the programs that it starts. It returns the URL.
func serveCloud(t *testing.T, handler http.HandlerFunc) string {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		// The server is also the proxy, and only a request to a proxy names a host.
		if assert.Empty(t, r.URL.Host, "a request was meant for another host") {
			handler(w, r)
		}
	}))
	t.Cleanup(server.Close)

	for _, setting := range os.Environ() {
		if name, _, _ := strings.Cut(setting, "="); strings.HasPrefix(name, "AWS_") {
			t.Setenv(name, "")
		}
	}
	dir := t.TempDir()
	for name, value := range map[string]string{
		"AWS_ENDPOINT_URL":            server.URL,
		"AWS_REGION":                  bucketRegion,
		"AWS_ACCESS_KEY_ID":           "dummy",
		"AWS_SECRET_ACCESS_KEY":       "dummy",
		"AWS_EC2_METADATA_DISABLED":   "true",
		"AWS_CONFIG_FILE":             filepath.Join(dir, "absent"),
		"AWS_SHARED_CREDENTIALS_FILE": filepath.Join(dir, "absent"),

		"STORAGE_EMULATOR_HOST":              server.URL,
		"GOOGLE_APPLICATION_CREDENTIALS":     writeGoogleKey(t, server.URL+"/token"),
		"GOOGLE_AUTH_TRUST_BOUNDARY_ENABLED": "false",
		"GOOGLE_CLOUD_UNIVERSE_DOMAIN":       "googleapis.com",
		"GCE_METADATA_HOST":                  server.Listener.Addr().String(),

		"HTTP_PROXY": server.URL, "HTTPS_PROXY": server.URL, "NO_PROXY": "", "no_proxy": "",
	} {
		t.Setenv(name, value)
	}
	return server.URL
}

// dummyKey is a private key that belongs to no account.
var dummyKey = sync.OnceValues(func() (*rsa.PrivateKey, error) { return rsa.GenerateKey(rand.Reader, 1024) })

// writeGoogleKey returns the path of credentials for a service account. With
// those of a user, the SDK would ignore tokenURL and turn to Google.
func writeGoogleKey(t *testing.T, tokenURL string) string {
	key, err := dummyKey()
	require.NoError(t, err)
	text, err := json.Marshal(map[string]string{
		"type":         "service_account",
		"client_email": "dummy@example.invalid",
		"private_key":  string(pem.EncodeToMemory(&pem.Block{Type: "RSA PRIVATE KEY", Bytes: x509.MarshalPKCS1PrivateKey(key)})),
		"token_uri":    tokenURL,
	})
	require.NoError(t, err)
	path := filepath.Join(t.TempDir(), "google.json")
	require.NoError(t, os.WriteFile(path, text, 0o600))
	return path
}

const bucketRegion = "eu-north-1"

// A bucket answers for s3://bucket, with as much of S3's protocol as Beam uses.
type bucket struct {
	mu      sync.Mutex
	objects map[string][]byte
	uploads map[string]map[int][]byte // the pieces of each open upload, by its key and their number
}

func newBucket(t *testing.T) *bucket {
	b := &bucket{objects: map[string][]byte{}, uploads: map[string]map[int][]byte{}}
	serveCloud(t, b.serve)
	return b
}

func (b *bucket) serve(w http.ResponseWriter, r *http.Request) {
	body, err := io.ReadAll(r.Body)
	if err != nil || !strings.Contains(r.Header.Get("Authorization"), "/"+bucketRegion+"/") {
		w.WriteHeader(http.StatusBadRequest)
		return
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	key := strings.TrimPrefix(r.URL.Path, "/bucket/")
	query := r.URL.Query()
	switch {
	case query.Has("list-type"):
		b.list(w, query.Get("prefix"))
	case query.Has("uploads"):
		b.uploads[key] = map[int][]byte{}
		fmt.Fprint(w, "<InitiateMultipartUploadResult><UploadId>1</UploadId></InitiateMultipartUploadResult>")
	case query.Has("uploadId"):
		b.continueUpload(w, r, key, body)
	case r.Method == http.MethodPut:
		b.objects[key] = body
	case r.Method == http.MethodDelete:
		delete(b.objects, key)
	case b.objects[key] == nil:
		w.WriteHeader(http.StatusNotFound)
	default:
		w.Write(b.objects[key])
	}
}

func (b *bucket) list(w io.Writer, prefix string) {
	fmt.Fprint(w, "<ListBucketResult>")
	for key := range b.objects {
		if strings.HasPrefix(key, prefix) {
			fmt.Fprintf(w, "<Contents><Key>%s</Key></Contents>", key)
		}
	}
	fmt.Fprint(w, "</ListBucketResult>")
}

func (b *bucket) continueUpload(w http.ResponseWriter, r *http.Request, key string, body []byte) {
	pieces, open := b.uploads[key]
	switch {
	case !open:
		w.WriteHeader(http.StatusNotFound)
	case r.Method == http.MethodPut:
		number, _ := strconv.Atoi(r.URL.Query().Get("partNumber"))
		pieces[number] = body
	case r.Method == http.MethodDelete:
		delete(b.uploads, key)
	default:
		b.objects[key] = nil
		for number := 1; number <= len(pieces); number++ {
			b.objects[key] = append(b.objects[key], pieces[number]...)
		}
		delete(b.uploads, key)
		fmt.Fprint(w, "<CompleteMultipartUploadResult/>")
	}
}

func (b *bucket) put(key, text string) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.objects[key] = []byte(text)
}

func (b *bucket) text(key string) string {
	b.mu.Lock()
	defer b.mu.Unlock()
	return string(b.objects[key])
}

func (b *bucket) keys() []string {
	b.mu.Lock()
	defer b.mu.Unlock()
	return slices.Sorted(maps.Keys(b.objects))
}

// openUploads returns the number of uploads that are neither complete nor aborted, and of their pieces.
func (b *bucket) openUploads() (uploads, pieces int) {
	b.mu.Lock()
	defer b.mu.Unlock()
	for _, upload := range b.uploads {
		pieces += len(upload)
	}
	return len(b.uploads), pieces
}

func (b *bucket) holdsPieces() bool {
	_, pieces := b.openUploads()
	return pieces > 0
}

// serveDataflow stands in for Dataflow and its staging bucket, with a job that
// never ends. It returns the flags that lead there, and a channel that receives
// when the program asks how the job is.
func serveDataflow(t *testing.T) (flags string, polled <-chan struct{}) {
	polls := make(chan struct{}, 1)
	url := serveCloud(t, func(w http.ResponseWriter, r *http.Request) {
		_, _ = io.Copy(io.Discard, r.Body)
		w.Header().Set("Content-Type", "application/json")
		// One answer serves for a token, a bucket, an object and a job.
		_ = json.NewEncoder(w).Encode(map[string]string{"access_token": "dummy", "id": "1", "currentState": "JOB_STATE_RUNNING"})
		if strings.HasSuffix(r.URL.Path, "/jobs/1") {
			select {
			case polls <- struct{}{}:
			default:
			}
		}
	})
	return "-runner dataflow -project p -region r -staging_location gs://bucket/staging -dataflow_endpoint " + url, polls
}
