#pragma once

#include "ui/import/import_source.h"

#include <QWidget>

class QTabWidget;
class QTableView;

namespace hourblock {

class Label;
class RowList;

/// What one source gives: its total, its cuts, and its skipped rows with their reasons.
class ReadingPreview : public QWidget {
    Q_OBJECT

public:
    ReadingPreview();
    void present(const ImportSource& source);

private:
    class CutModel;

    void presentMessages(const ImportSource& source);

    Label* m_summary;
    Label* m_problem;
    Label* m_notes;
    QTabWidget* m_tabs;
    QTableView* m_cuts;
    CutModel* m_model;
    RowList* m_skipped;
};

} // namespace hourblock
