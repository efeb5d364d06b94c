# Not at the top level, where SWI-Prolog's pack_install/1 would try to build it.
cmake_minimum_required(VERSION 3.18)
project(isobreak_kernel LANGUAGES CXX)

find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)
find_package(Threads REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
nanobind_add_module(_kernel NOMINSIZE LTO ${sources})
target_compile_features(_kernel PRIVATE cxx_std_17)
target_compile_options(_kernel PRIVATE -Wall -Wextra)
target_link_libraries(_kernel PRIVATE Threads::Threads)
install(TARGETS _kernel LIBRARY DESTINATION isobreak)
