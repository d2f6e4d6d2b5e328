#pragma once

#include "core/formats/write/export.h"
#include "ui/common/card.h"

class QComboBox;
class QPlainTextEdit;
class QScrollArea;
class QStackedWidget;

namespace hourblock {

class PageView;

/// The start of each file of an export, or each of its pages.
class ExportPreview : public Card {
    Q_OBJECT

public:
    ExportPreview();

    void setExport(Export made);

private:
    void showPart(int index);

    Export m_export;
    QComboBox* m_parts;
    QStackedWidget* m_views;
    QPlainTextEdit* m_text;
    QScrollArea* m_scroll;
    PageView* m_page;
};

} // namespace hourblock
