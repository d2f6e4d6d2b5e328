#pragma once

#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

namespace hourblock::packing {

/// The entry of a table that has this name. Throws std::invalid_argument, naming the choices.
template <typename Entry>
const Entry& findNamed(std::span<const Entry> table, std::string_view name, std::string_view what) {
    for (const Entry& entry : table) {
        if (entry.name == name) {
            return entry;
        }
    }
    std::string message = "“" + std::string(name) + "” is not " + std::string(what) + "; choose from ";
    for (const Entry& entry : table) {
        message.append(entry.name).append(&entry == &table.back() ? "" : ", ");
    }
    throw std::invalid_argument(message);
}

} // namespace hourblock::packing
