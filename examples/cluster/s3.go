package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/url"
	"os"
	"slices"
	"strings"

	"github.com/aws/aws-sdk-go-v2/aws"
	awsconfig "github.com/aws/aws-sdk-go-v2/config"
	"github.com/aws/aws-sdk-go-v2/service/s3"
)

// largestS3Object is the most bytes that Beam can write to one object. It leaves
// the AWS uploader at its defaults: at most 10,000 pieces of 5 MiB.
const largestS3Object = 10_000 * (5 << 20)

func isS3(path string) bool { return strings.HasPrefix(path, "s3://") }

// awsRegionFor returns the region in which this process looks for paths, or "" if none is in S3.
func awsRegionFor(ctx context.Context, paths ...string) (string, error) {
	if !slices.ContainsFunc(paths, isS3) {
		return "", nil
	}
	settings, err := awsconfig.LoadDefaultConfig(ctx)
	switch {
	case err != nil:
		return "", fmt.Errorf("cannot load the AWS settings: %w", err)
	case settings.Region == "":
		return "", errors.New("an s3:// path needs a region; set AWS_REGION")
	}
	return settings.Region, nil
}

// useAWSRegion makes this process look for buckets in region, unless that is
// empty. Beam's S3 file system takes no options, but it reads the environment.
func useAWSRegion(region string) error {
	if region == "" {
		return nil
	}
	return os.Setenv("AWS_REGION", region)
}

// closeAbandonedS3Upload frees the writer w of the object at path, and the pieces
// that S3 would keep, unlisted, and charge for. The writer's context ctx must have
// ended, or closing would store half an object. It reports no error, as the one
// that stopped the upload matters more.
func closeAbandonedS3Upload(ctx context.Context, path string, w io.Closer) {
	var upload interface{ UploadID() string }
	if !errors.As(w.Close(), &upload) { // a second Close repeats the error of the first
		return // no piece was sent
	}
	// The AWS uploader has tried to abort the upload, but with the context that has ended.
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), cleanUpTime)
	defer cancel()
	_ = abortS3Upload(ctx, path, upload.UploadID())
}

func abortS3Upload(ctx context.Context, path, id string) error {
	object, err := url.Parse(path)
	if err != nil {
		return err
	}
	settings, err := awsconfig.LoadDefaultConfig(ctx)
	if err != nil {
		return err
	}
	_, err = s3.NewFromConfig(settings).AbortMultipartUpload(ctx, &s3.AbortMultipartUploadInput{
		Bucket:   aws.String(object.Host),
		Key:      aws.String(strings.TrimPrefix(object.Path, "/")),
		UploadId: aws.String(id),
	})
	return err
}
