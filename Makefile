# A thin front to CMake. BUILD names the build folder; CMAKE_FLAGS is handed to the configure step.
BUILD ?= build
PREFIX ?= /usr/local
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
MAKEFLAGS += --no-print-directory

configure = cmake -S . -B $(1) --log-level=WARNING $(CMAKE_FLAGS) $(2) >/dev/null
compile = cmake --build $(1) -j $(JOBS)
check = ctest --test-dir $(1) -j $(JOBS) --output-on-failure --no-tests=error

.PHONY: all install dependencies demo test test-plain test-address test-threads lint manual validate bench clean

all:
	@$(call configure,$(BUILD))
	@$(call compile,$(BUILD)) --target squall

install:
	@$(call configure,$(BUILD))
	@$(call compile,$(BUILD)) --target squall squall_shared squall_static
	cmake --install $(BUILD) --prefix $(PREFIX)

dependencies:
	@scripts/install-dependencies.sh

demo:
	@scripts/install-dependencies.sh build
	@$(MAKE) all
	$(BUILD)/squall run examples/ttbar.yaml -n 1000 -o $(BUILD)/demo.hepmc -o $(BUILD)/demo.html \
	  'analyses=[top, jets, underlying-event]' weights.scales=7-point
	$(BUILD)/squall show examples/ttbar.yaml --event 0 -o $(BUILD)/demo.svg
	@echo "1000 LHC events are in $(BUILD)/demo.hepmc, and a picture of one in $(BUILD)/demo.svg."
	@echo "Open $(BUILD)/demo.html in a browser for their plots."

test: dependencies
	@$(MAKE) test-plain
	@$(MAKE) test-address
	@$(MAKE) test-threads

test-plain:
	@$(call configure,$(BUILD),-DSQUALL_TESTS=ON)
	@$(call compile,$(BUILD))
	@$(call check,$(BUILD))

test-address:
	@$(call configure,$(BUILD)/address,-DSQUALL_TESTS=ON '-DSQUALL_SANITIZE=address$(comma)undefined')
	@$(call compile,$(BUILD)/address)
	@$(call check,$(BUILD)/address) -LE plain

test-threads:
	@$(call configure,$(BUILD)/threads,-DSQUALL_TESTS=ON -DSQUALL_SANITIZE=thread)
	@$(call compile,$(BUILD)/threads) --target thread_tests
	@$(call check,$(BUILD)/threads) -R threads

lint:
	@scripts/install-dependencies.sh lint
	@$(call configure,$(BUILD),-DSQUALL_TESTS=ON)
	@BUILD=$(BUILD) scripts/lint.sh

manual: all
	@BUILD=$(BUILD) python3 scripts/draw_manual.py settings

validate bench: dependencies
	@$(call configure,$(BUILD),-DSQUALL_TESTS=ON)
	@$(call compile,$(BUILD)) --target squall
	@BUILD=$(BUILD) scripts/run-suite.sh $(if $(filter bench,$@),bench,validation) $(ONLY)

clean:
	rm -rf $(BUILD)

comma := ,
