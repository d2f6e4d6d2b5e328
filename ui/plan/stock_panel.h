#pragma once

#include "core/model/cut.h"

#include <QWidget>

class QGridLayout;

namespace hourblock {

class Label;

/// What a plan can draw on: the library's programmes and filler, and those imported here.
class StockPanel : public QWidget {
    Q_OBJECT

public:
    explicit StockPanel(const QList<Cut>& library);

    /// Not yet in the station's library.
    const QList<Cut>& imported() const { return m_imported; }

private:
    Label* addPile(Kind kind, const QString& name, const QString& importTitle);
    void count();

    QList<Cut> m_library;
    QList<Cut> m_imported;
    QGridLayout* m_grid;
    Label* m_programmes = nullptr;
    Label* m_filler = nullptr;
};

} // namespace hourblock
