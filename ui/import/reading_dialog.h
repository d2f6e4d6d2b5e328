#pragma once

#include "ui/import/import_source.h"

#include <QDialog>

class QBoxLayout;
class QCheckBox;
class QComboBox;
class QPushButton;

namespace hourblock {

class Label;
class ReadingForm;
class ReadingPreview;

/// Shows how each source is read and lets every guess be changed. It edits nothing.
class ReadingDialog : public QDialog {
    Q_OBJECT

public:
    /// The sources have been read. `action` names the button that accepts.
    ReadingDialog(QList<ImportSource> sources, const QString& action, QWidget* parent);

    /// All the sources' cuts. A source that failed as a whole is among the skipped. Once the dialog is being
    /// accepted, they have the cues and gain that were measured.
    Reading reading() const;

    void accept() override;

signals:
    void readingChanged();

protected:
    const QList<ImportSource>& sources() const { return m_sources; }
    void addAboveButtons(QLayout* row);
    void showRefusal(const QString& reason);

private:
    QLayout* makeSourceRow();
    QLayout* makePanels();
    void reread(const ReadOptions& options);
    void presentSource();
    void presentTotals();
    void measureAndAccept();

    QList<ImportSource> m_sources;
    QBoxLayout* m_column;
    QComboBox* m_chooser;
    Label* m_format;
    ReadingForm* m_form;
    ReadingPreview* m_preview;
    Label* m_status;
    QCheckBox* m_analyse;
    QPushButton* m_accept = nullptr;
};

} // namespace hourblock
