#include "witnesses.hpp"

#include <map>

#include "witness_search.hpp"

namespace isobreak::sweep {

void keep_survivors(const Symmetries& symmetries, int order, Block& block, Workers& workers) {
    const auto one_is_enough = [](const int*, int) { return true; };
    for (std::size_t slot = 0; slot < block.parents().size(); ++slot) {
        const std::vector<unsigned> columns = block.columns(slot);
        for (std::size_t begin = 0; begin < columns.size(); begin += Siblings::kCapacity) {
            const std::size_t count =
                std::min<std::size_t>(Siblings::kCapacity, columns.size() - begin);
            WitnessSearch search(symmetries, order, block.parents()[slot], &columns[begin], count,
                                 one_is_enough);
            search.skip_twins();
            const Siblings left = search.run();
            for (std::size_t member = 0; member < count; ++member)
                if (!left.has(member)) block.drop(slot, columns[begin + member]);
        }
        workers.safe_point();
    }
}

std::vector<Pattern> covering_patterns(const Symmetries& symmetries, int order, Graph graph) {
    std::map<std::pair<int, Cells>, Pattern> by_generality;
    const auto collect = [&](const int* images, int known) {
        const int column = known - 1;
        int row = 0;
        while (has_edge(graph, row, column) == has_edge(graph, images[row], images[column])) ++row;
        Pattern pattern = *derive(completed(images, known, order), position(row, column));
        by_generality.emplace(std::pair(-count_variables(pattern.cells), pattern.cells), pattern);
        return false;
    };
    const unsigned column = column_of(graph, order);
    WitnessSearch(symmetries, order, parent_of(graph, order), &column, 1, collect).run();

    std::vector<Pattern> patterns;
    for (auto& entry : by_generality) patterns.push_back(std::move(entry.second));
    return patterns;
}

}  // namespace isobreak::sweep
