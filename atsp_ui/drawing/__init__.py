"""What pictures and charts are made of, whatever the stage."""
