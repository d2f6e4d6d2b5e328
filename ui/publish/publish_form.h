#pragma once

#include "core/formats/write/publish.h"
#include "ui/common/form.h"

class QComboBox;

namespace hourblock {

class Label;

/// Where the log goes, and in which form. Only the fields that the format has a use for are shown.
class PublishForm : public Form {
public:
    explicit PublishForm(const std::optional<PlayoutFolder>& last);

    /// Throws Error for a field that cannot be read.
    PlayoutFolder folder() const;

private:
    const Format& format() const;
    void addFolder(const QString& path);
    void showFields();

    QComboBox* m_format;
    Label* m_purpose;
    QLineEdit* m_folder = nullptr;
    QLineEdit* m_names = nullptr;
    QLineEdit* m_dayStart = nullptr;
    QLineEdit* m_oldPrefix = nullptr;
    QLineEdit* m_newPrefix = nullptr;
    QCheckBox* m_splitTraffic = nullptr;
};

} // namespace hourblock
