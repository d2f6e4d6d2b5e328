#pragma once

#include <QBoxLayout>
#include <QWidget>

namespace hourblock {

/// A rounded panel with a column of contents.
class Card : public QWidget {
public:
    explicit Card(const QString& heading = {});

    QVBoxLayout* column() const { return m_column; }

    /// Adds a line with a heading on its left, and returns it for more.
    QHBoxLayout* addHeading(const QString& heading);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QVBoxLayout* m_column;
};

Card* cardAround(QWidget* contents);

} // namespace hourblock
