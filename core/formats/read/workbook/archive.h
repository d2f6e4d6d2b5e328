#pragma once

#include <QBuffer>

#include <functional>
#include <memory>

class QuaZip;

namespace hourblock::read {

class Xml;

/// The zip file that a workbook is, read within the limit on unpacked size.
class Archive {
public:
    /// Throws Error for a damaged one.
    explicit Archive(const QByteArray& bytes);
    ~Archive();

    /// Hands a member to `read`; false if there is none. Throws Error if it is
    /// damaged.
    bool withXml(const QString& member, const std::function<void(Xml&)>& read);

private:
    QBuffer m_buffer;
    std::unique_ptr<QuaZip> m_zip;
    qint64 m_unpacked = 0;
};

} // namespace hourblock::read
