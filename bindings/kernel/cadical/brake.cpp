// What python-sat's CaDiCaL lacks: a way to stop it, and to survive when its memory runs out.
#include "../common/binding.hpp"

namespace isobreak {
namespace {

// It has the virtual methods of CaDiCaL's `Terminator`, which the solver asks very often.
class Brake {
public:
    virtual ~Brake() = default;

    // python-sat holds the interpreter lock. The thread that may pull the brake gets a turn here.
    virtual bool terminate() {
        if (const auto now = std::chrono::steady_clock::now(); now >= turn_due_) {
            turn_due_ = now + std::chrono::milliseconds(50);
            const nb::gil_scoped_release release;
        }
        return pulled;
    }

    bool pulled = false;

private:
    std::chrono::steady_clock::time_point turn_due_;
};

}  // namespace

void bind_cadical(nb::module_& module) {
    nb::class_<Brake>(module, "Brake")
        .def(nb::init<>())
        .def_rw("pulled", &Brake::pulled)
        .def("connect", [](Brake& brake, const nb::capsule& solver, std::uintptr_t method) {
            reinterpret_cast<void (*)(void*, Brake*)>(method)(solver.data(), &brake);
        });

    // python-sat lets a C++ exception escape into the interpreter, which aborts. Called from here,
    // with no frame of the interpreter in between, `std::bad_alloc` becomes a `MemoryError`.
    module.def("call_catching", [](nb::handle function, const nb::tuple& arguments) {
        PyObject* const native = function.ptr();
        require(PyCFunction_Check(native) && PyCFunction_GetFlags(native) == METH_VARARGS,
                "no function of python-sat");
        prepare_to_throw();
        try {
            PyObject* const result =
                PyCFunction_GetFunction(native)(PyCFunction_GetSelf(native), arguments.ptr());
            if (!result) throw nb::python_error();
            return nb::steal(result);
        } catch (const std::bad_alloc&) {
            nb::set_leak_warnings(false);  // the broken solver is given up, and holds its hook
            throw;
        }
    });
}

}  // namespace isobreak
