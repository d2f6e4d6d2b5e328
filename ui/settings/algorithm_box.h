#pragma once

#include <QComboBox>

namespace hourblock {

/// A drop-down of the table of algorithms.
class AlgorithmBox : public QComboBox {
public:
    AlgorithmBox();

    /// As typed: "harmonic:5".
    QString algorithm() const { return currentData().toString(); }

    /// Adds an entry for a name with a parameter that is not listed.
    void setAlgorithm(const QString& name);

protected:
    void wheelEvent(QWheelEvent* event) override;
};

} // namespace hourblock
