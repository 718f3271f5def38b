"""Questions, forms and pages that open above another screen."""
