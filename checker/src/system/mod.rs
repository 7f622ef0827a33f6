//! Certificates for polynomial systems.

crate::certificate::records! {
    pub struct SystemCertificate {}
    pub struct Solutions {}
}
