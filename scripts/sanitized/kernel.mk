# The kernel with AddressSanitizer and UBSan, for GCC on Linux. run.sh calls this from the top folder.
OUT := build/sanitized
NANOBIND := $(shell $(PYTHON) -c 'import nanobind; print(nanobind.__path__[0])')
HEADERS := $(shell $(PYTHON) -c 'import sysconfig; print(sysconfig.get_path("include"))')

SANITIZE := -fsanitize=address,undefined -fno-sanitize-recover=all
FLAGS := -std=c++17 -g1 -fPIC -fvisibility=hidden -pthread -D_GLIBCXX_ASSERTIONS \
	-isystem $(HEADERS) -isystem $(NANOBIND)/include -isystem $(NANOBIND)/ext/robin_map/include

SOURCES := $(shell find bindings/kernel -name '*.cpp')
OBJECTS := $(SOURCES:bindings/kernel/%.cpp=$(OUT)/%.o)

$(OUT)/_kernel.so: $(OBJECTS) $(OUT)/nanobind.o
	$(CXX) -shared -pthread $(SANITIZE) $^ -o $@

$(OUT)/%.o: bindings/kernel/%.cpp $(NANOBIND)/__init__.py scripts/sanitized/kernel.mk
	@mkdir -p $(@D)
	$(CXX) $(FLAGS) $(SANITIZE) -Og -fno-omit-frame-pointer -MMD -MP -c $< -o $@

$(OUT)/nanobind.o: $(NANOBIND)/src/nb_combined.cpp scripts/sanitized/kernel.mk
	@mkdir -p $(@D)
	$(CXX) $(FLAGS) -fno-strict-aliasing -c $< -o $@

-include $(OBJECTS:.o=.d)
