#pragma once

#include "core/formats/read/reading.h"

#include <QWidget>

class QComboBox;
class QFormLayout;
class QLineEdit;

namespace hourblock {

/// What the reader guessed about one source, each guess with its alternatives.
class ReadingForm : public QWidget {
    Q_OBJECT

public:
    ReadingForm();

    /// Shows only the fields that apply to this source.
    void present(const ReadOptions& options, const Survey& survey);

    /// The field that would settle a problem.
    QWidget* fieldFor(Setting setting) const;

signals:
    void edited(const hourblock::ReadOptions& options);

private:
    /// An entry of a list: the first is the guess, whose value is a null string.
    struct Choice {
        QString text;
        QString value;
    };
    using Apply = std::function<void(ReadOptions&, const QString& value)>;

    QComboBox* addBox(const QString& label, Apply apply);
    void addSeriesField();
    void addColumnBox(Field field);
    void fill(QComboBox* box, bool applies, const QString& guess, const QList<Choice>& choices,
              const QString& chosen);
    void presentText(const Detection& detection);
    void presentNotation(const Survey& survey);
    void presentColumns(const Detection& detection);

    QFormLayout* m_form;
    ReadOptions m_options;
    bool m_isListing = false;
    QComboBox* m_kind;
    QLineEdit* m_series;
    QComboBox* m_part;
    QComboBox* m_encoding;
    QComboBox* m_delimiter;
    QComboBox* m_header;
    QComboBox* m_unit;
    QComboBox* m_decimalMark;
    QComboBox* m_frameRate;
    QComboBox* m_dateOrder;
    QWidget* m_columnsHeading;
    QMap<Field, QComboBox*> m_columns;
};

} // namespace hourblock
