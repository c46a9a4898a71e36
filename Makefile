# A release is the tag vX.Y.Z. Any other build is named for its commit.
VERSION ?= $(shell git describe --tags --match 'v[0-9]*' --dirty 2>/dev/null | sed 's/^v//' | grep . || \
	TZ=UTC git log -1 --date=format-local:%Y%m%d%H%M%S --format=0.0.0+git%cd.%h 2>/dev/null || echo 0.0.0)
MAINTAINER ?= dasecheck developers <dasecheck@example.invalid>
FUZZTIME ?= 3m
# The Debian packages need both Linux builds.
PLATFORMS ?= linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64

BUILD = CGO_ENABLED=0 go build -trimpath -ldflags '-s -w -X $(MODULE)/conformance.version=$(VERSION)'
LINT = github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0
NFPM = github.com/goreleaser/nfpm/v2/cmd/nfpm@v2.48.0
APIDIFF = golang.org/x/exp/cmd/apidiff@v0.0.0-20261121134650-e1094eeca1b5
MODULE = github.com/dasecheck/dasecheck
PACKAGING = cmd/dasecheck/packaging
PAGE = ./cmd/dasecheck/internal/page
FUZZERS = dase:Parse conformance:Validate dase/repack:Fix $(addprefix dase/codec:,Inflate Deflate64 DCL Shrink Reduce Implode)
FUZZERS += $(addprefix rules/internal/markup:,XML HTML CSS) rules/internal/media:Recognise conformance:Application
FUZZERS += $(addprefix rules/internal/framing:,PNG JPEG GIF BMP Icon WebP WAV AVI Boxes ID3 OpenType WOFF WOFF2 Class JSON)
FUZZERS += rules/internal/secrets:Secrets

.PHONY: build test test-long test-offline race lint api api-baseline fuzz bench mutants confirm docs picture notices dist clean

build:
	$(BUILD) -o bin/dasecheck ./cmd/dasecheck

# make lint does the vetting. With -short, two long tests take a sample of their inputs, and three that
# build or start another program are left out.
test:
	go test -short -vet=off ./...

# Those five tests, in full.
LONG = TestExtractPassesTheLab|TestFixRefusesOrRestoresAfterOneDamage
LONG := $(LONG)|TestLinksAreWhatChromiumAsksFor|TestJavaAgrees|TestWorkGrowsWithTheInput

test-long:
	go test -vet=off -run '$(LONG)' ./cmd/dasecheck ./conformance ./conformance/internal/work

# Drives the page that make dist wrote.
test-offline:
	go test $(PAGE) -run TestOfflinePage -count 1 -offline '$(CURDIR)/dist/dasecheck.html'

# These tests take one code path over thousands of inputs. Under the race detector they take
# ten minutes, and show it nothing that the other tests do not. make test has them.
SWEEPS = TestFixRefusesOrRestores|TestOneDamageSeldomFails|TestOneWrongFieldBreaks|TestChangeToContentIsNeverMissed
SWEEPS := $(SWEEPS)|TestValidatorAgreesWithRecipes|TestFixOnVectors|TestReportsPromiseWhatFixDoes
SWEEPS := $(SWEEPS)|TestRoundTripLong|TestAnyContentComesBack|TestScripts/(lab|usage)$$
SWEEPS := $(SWEEPS)|TestFixAndExtractGiveTheOriginals|TestRetriedDownload|TestRecoveryWorkIsInProportion
SWEEPS := $(SWEEPS)|TestIndexIsCurrent|TestEveryVectorIsMadeAgain|ConfirmGeneratedArchives|TestGeneratorVersionNames
SWEEPS := $(SWEEPS)|TestGeneratedVectorsHaveTheirTrueLevels|TestMissingMethodIsOneCauseOfGenerated
SWEEPS := $(SWEEPS)|TestBlockersAreTheReasonsOfFix|TestADumpHasNoData|TestScreensAndClosuresAgree
SWEEPS := $(SWEEPS)|TestEveryEntryOfTheVectorsIsWritten|TestGitHubGetsTheGravest

# These do their work in other programs, which the race detector does not see into.
# The served page's server is raced through Chromium.
OUTSIDE = TestExamples|TestEveryLinkedModule|TestAgreesWithXmllint|TestPageInABrowser|TestServedPageInFirefox

# By default, each process sleeps for a second as it exits.
race:
	CGO_ENABLED=1 GORACE=atexit_sleep_ms=0 go test -race -short -vet=off -timeout 45m -skip '$(SWEEPS)|$(OUTSIDE)' ./...

lint:
	@unformatted=$$(gofmt -l .); test -z "$$unformatted" || { echo "gofmt would change: $$unformatted"; exit 1; }
	go vet ./...
	go run $(LINT) run ./...

# Each .ci/api-*.zip holds the Go API of a release. apidiff exits 0 whatever it finds.
api:
	@for baseline in .ci/api-*.zip; do \
		changes=$$(go run $(APIDIFF) -m -incompatible $$baseline $(MODULE)) || exit 1; \
		changes=$$(echo "$$changes" | grep -v "$$(grep '^[^#]' .ci/api-harmless.txt)"); \
		test -z "$$changes" || { printf 'These changes break %s:\n%s\n' $$baseline "$$changes"; exit 1; }; \
		echo "The Go API is compatible with $$baseline"; \
	done

# Run this at a release, and commit the file.
api-baseline:
	CGO_ENABLED=0 GOFLAGS=-trimpath go run $(APIDIFF) -m -w .ci/api-$(VERSION).zip $(MODULE)

fuzz:
	for f in $(FUZZERS); do \
		go test ./$${f%:*} -run '^$$' -fuzz "^Fuzz$${f#*:}$$" -fuzztime $(FUZZTIME) -fuzzminimizetime 20x || exit 1; \
	done

# ROWS chooses rows by name or pattern; OLDER is an earlier build to time beside this one.
# A copy is timed, as users run one: the file that the linker has just written starts more slowly.
bench: build
	go build -o bin/bench ./cmd/dasecheck/internal/bench
	bin/bench make .bench
	install bin/dasecheck .bench/dasecheck
	set -f; bin/bench run -older '$(OLDER)' .bench .bench/dasecheck $(ROWS)
	$(if $(ROWS),,go test ./dase/codec -run '^$$' -bench Decode)

# Plants bugs in a plain receiver, and lists those that no vector exposes. ARGS are its flags.
mutants:
	go run ./testvectors/internal/mutants $(ARGS)

# Has unzip and 7zz read each deflate, shrink and implode stream of the shall and should vectors.
confirm:
	go test ./testvectors -run TestOtherDecodersAgree -count 1 -v -confirm

docs:
	go test ./docs -run TestGeneratedPages -update

picture:
	go test $(PAGE) -run TestPicture -count 1 -picture '$(CURDIR)/docs/page.png'

# Run this after adding, removing or updating a module.
notices:
	go test ./cmd/dasecheck/internal/notices -update

dist: build
	rm -rf dist bin/package
	mkdir -p dist bin/package
	for platform in $(PLATFORMS); do \
		os=$${platform%/*} arch=$${platform#*/}; \
		GOOS=$$os GOARCH=$$arch $(BUILD) -o dist/dasecheck-$$os-$$arch$$(GOOS=$$os go env GOEXE) ./cmd/dasecheck || exit 1; \
	done
	go run $(PAGE)/offline -version '$(VERSION)' dist/dasecheck.html
	bin/dasecheck man | gzip -9n > bin/package/dasecheck.1.gz
	for shell in bash zsh fish; do bin/dasecheck completion $$shell > bin/package/completion.$$shell || exit 1; done
	bin/dasecheck licenses > dist/dasecheck-notices.txt
	$(PACKAGING)/debian-copyright dist/dasecheck-notices.txt > bin/package/copyright
	$(PACKAGING)/debian-changelog '$(VERSION)' '$(MAINTAINER)' > bin/package/changelog
	gzip -9n bin/package/changelog
	for arch in amd64 arm64; do \
		ARCH=$$arch VERSION=$$($(PACKAGING)/debian-version '$(VERSION)') MAINTAINER='$(MAINTAINER)' \
		SOURCE_DATE_EPOCH=$${SOURCE_DATE_EPOCH:-$$(git log -1 --format=%ct 2>/dev/null)} \
		go run $(NFPM) package --config $(PACKAGING)/nfpm.yaml --packager deb --target dist || exit 1; \
	done
	cd dist && $$(command -v sha256sum || echo shasum -a 256) dasecheck* > SHA256SUMS

clean:
	rm -rf bin dist .bench
