"""Every sentence of a worked solution, in English and Chinese."""
