"""`bin/retrain`: follows a recipe from ground truth to installed model packages."""
