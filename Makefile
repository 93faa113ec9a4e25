# Only Go is needed for build, test, golden, fuzz and install.

PREFIX   ?= /usr/local
SHARED   ?= ../shared
FUZZTIME ?= 10m
FOLDER   ?= testdata
VERSION  ?= $(shell git describe --tags --long --always --dirty 2>/dev/null || echo unknown)

BUILD     = CGO_ENABLED=0 go build -trimpath
STAMP     = -X main.version=$(VERSION)
RELEASE   = 9bc1076
PLATFORMS = linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64

.PHONY: build test lint api golden fuzz install dist reproducible conformance bench clean

build:
	$(BUILD) -ldflags "$(STAMP)" -o cgmrender ./cmd/cgmrender

test:
	go test ./...

lint:
	golangci-lint run ./...

# Holds the exported names to those of each recorded release.
api:
	bash .ci/api

# Rewrites golden/images. Look at every image that changes.
golden:
	CGMRENDER_UPDATE=1 go test -count=1 ./golden

# Runs each fuzz target for FUZZTIME. Left to itself, the fuzzer would spend most of that on shrinking its inputs.
fuzz:
	@set -e; for package in $$(go list ./...); do \
		names=$$(go test -list '^Fuzz' $$package); \
		for name in $$(echo "$$names" | grep '^Fuzz'); do \
			echo "$$package $$name"; \
			go test -run '^$$' -fuzz "^$$name\$$" -fuzztime $(FUZZTIME) -fuzzminimizetime 20x $$package; \
		done; \
	done

install: build
	install -d "$(DESTDIR)$(PREFIX)/bin"
	install -m 755 cgmrender "$(DESTDIR)$(PREFIX)/bin/cgmrender"
	@set -e; for file in $$(cd cmd/cgmrender && find share -type f); do \
		install -d "$(DESTDIR)$(PREFIX)/$$(dirname $$file)"; \
		install -v -m 644 cmd/cgmrender/$$file "$(DESTDIR)$(PREFIX)/$$file"; \
	done

# Writes an archive for each of PLATFORMS, and their checksums, to dist/. Needs zip.
dist:
	rm -rf dist
	@set -e; for platform in $(PLATFORMS); do \
		os=$${platform%/*} arch=$${platform#*/}; \
		name=cgmrender-$(VERSION)-$$os-$$arch; \
		echo $$name; \
		mkdir -p dist/$$name; \
		GOOS=$$os GOARCH=$$arch $(BUILD) -ldflags "-s $(STAMP)" -o dist/$$name/ ./cmd/cgmrender; \
		cp -R $(wildcard README.md LICEN[CS]E* docs) cmd/cgmrender/share dist/$$name; \
		mkdir dist/$$name/fonts; \
		cp -R fonts/licences dist/$$name/fonts; \
		if [ $$os = windows ]; then (cd dist && zip -qr $$name.zip $$name); else tar -C dist -czf dist/$$name.tar.gz $$name; fi; \
		rm -r dist/$$name; \
	done
	cd dist && $(if $(shell command -v sha256sum),sha256sum,shasum -a 256) cgmrender-* > SHA256SUMS

# Holds the PNG and PDF bytes of FOLDER equal across threads, builds and processors. Needs Linux on amd64, and qemu-user.
reproducible:
	bash .ci/reproducible "$(FOLDER)"

# Checks the command against the probes and the corpus in SHARED. ONLY is a pattern that picks checks.
conformance: build
	go build -C "$(SHARED)/check" -buildvcs=false -o "$(CURDIR)/build/check" .
	go run ./internal/conformance -bin ./cgmrender -check build/check -shared "$(SHARED)" -only '$(value ONLY)'

# Prints each speed and memory figure beside its target. ONLY is a pattern that picks rows.
bench: build build/cairo build/$(RELEASE)/library
	go build -C "$(SHARED)/large" -buildvcs=false -o "$(CURDIR)/build/large" .
	$(BUILD) -o build/ ./internal/bench ./internal/bench/empty ./internal/bench/library
	build/bench -release build/$(RELEASE) -shared "$(SHARED)" -only '$(value ONLY)'

# Builds the command of RELEASE from git, and today's driver of the library against that release.
build/$(RELEASE)/library: internal/bench/library/main.go
	rm -rf $(@D)
	mkdir -p $(@D)/source/library
	git archive -o $(@D)/source.tar $(RELEASE)
	tar -xf $(@D)/source.tar -C $(@D)/source
	cp $< $(@D)/source/library
	cd $(@D)/source && $(BUILD) -buildvcs=false -o ../ ./cmd/cgmrender ./library
	rm -r $(@D)/source $(@D)/source.tar

# Needs a C compiler and Debian's libcairo2-dev.
build/cairo: internal/bench/cairo/main.c
	mkdir -p build
	$(CC) -O2 -Wall -o $@ $< $$(pkg-config --cflags --libs cairo)

clean:
	rm -rf cgmrender build dist
