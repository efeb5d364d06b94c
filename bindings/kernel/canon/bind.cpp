#include <nanobind/stl/string.h>

#include "../common/binding.hpp"
#include "../structure/lines.hpp"
#include "leader.hpp"

void isobreak::bind_leader(nb::module_& module) {
    module.def("lex_leader",
               [](const Shape& shape, const std::vector<int>& labels, const std::string& text,
                  bool complement, const nb::callable& poll) {
                   require(int(labels.size()) == shape.order && shape.kind != Kind::tournament,
                           "no such shape");
                   const PartMasks parts = parts_from(labels);
                   const Shape as_written(shape.order, shape.kind, shape.rows);
                   const Adjacency graph = structure::read_line(text, as_written, complement);
                   Permutation images = with_effort(poll, [&](Effort& effort) {
                       return canon::leader_permutation(graph, shape, parts, effort);
                   });
                   std::string leader;
                   structure::append_renamed(leader, shape, graph, images, complement);
                   for (int& image : images) ++image;
                   return std::pair(leader, images);
               });
}
