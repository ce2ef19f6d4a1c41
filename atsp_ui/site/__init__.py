"""What the Streamlit pages share: navigation, samples, uploads and cached runs."""
