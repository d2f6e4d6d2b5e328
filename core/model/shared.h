#pragma once

#include <memory>

namespace hourblock {

/// A value that its copies share until one of them is edited. The default value takes no memory.
template <typename T>
class Shared {
public:
    Shared() = default;
    Shared(T value) : m_value(std::make_shared<T>(std::move(value))) {}

    const T& operator*() const {
        static const T kDefault{};
        return m_value ? *m_value : kDefault;
    }
    const T* operator->() const { return &**this; }

    T& edit() {
        m_value = std::make_shared<T>(**this);
        return *m_value;
    }

    bool operator==(const Shared& other) const { return m_value == other.m_value || **this == *other; }

private:
    std::shared_ptr<T> m_value;
};

} // namespace hourblock
