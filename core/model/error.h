#pragma once

#include <QString>

#include <stdexcept>

namespace hourblock {

/// A failure that the user can act on. The message names the file, the place and the cause.
class Error : public std::runtime_error {
public:
    explicit Error(const QString& message) : std::runtime_error(message.toStdString()) {}
};

inline QString messageOf(const std::exception& error) {
    return QString::fromUtf8(error.what());
}

} // namespace hourblock
